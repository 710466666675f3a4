import { type ComponentType, Suspense } from 'react';
import { createBrowserRouter, Outlet } from 'react-router';
import { Loading } from '@/components/loaded';
import { NotFound } from '@/components/page';
import { LoginPage } from '@/features/auth/login-page';
import { SetupPage } from '@/features/auth/setup-page';
import { SignedIn } from '@/features/auth/signed-in';
import { NewReportPage } from '@/features/reports/new-report-page';
import { ReportsPage } from '@/features/reports/reports-page';
import { ReportRuns, RunsPage } from '@/features/runs/runs-page';
import { ErrorPage } from './error-page';
import { HomePage } from './home-page';
import { Shell } from './shell';

/** A page whose code is fetched on its first visit. */
function onDemand<Name extends string>(
  load: () => Promise<Record<NoInfer<Name>, ComponentType>>,
  name: Name,
) {
  return async () => ({ Component: (await load())[name] });
}

const report = () => import('@/features/reports/report-page');

const settings = () => import('./settings');

const skills = () => import('@/features/skills/skills-page');

const requests = () => import('@/features/requests/requests-page');

const traces = () => import('@/features/requests/traces-page');

const pages = [
  { index: true, Component: HomePage },
  {
    path: 'requests',
    lazy: onDemand(requests, 'RequestsPage'),
    children: [
      { index: true, lazy: onDemand(requests, 'NewRequestPage') },
      { path: ':id', lazy: onDemand(requests, 'ConversationPage') },
    ],
  },
  { path: 'traces', lazy: onDemand(traces, 'TracesPage') },
  { path: 'traces/:id', lazy: onDemand(traces, 'TracePage') },
  { path: 'reports', Component: ReportsPage },
  { path: 'reports/new', Component: NewReportPage },
  {
    path: 'reports/:id',
    lazy: onDemand(report, 'ReportPage'),
    children: [
      { index: true, lazy: onDemand(report, 'DefinitionTab') },
      { path: 'runs', Component: ReportRuns },
      { path: 'versions', lazy: onDemand(report, 'VersionsTab') },
      { path: 'webhook', lazy: onDemand(report, 'WebhookTab') },
    ],
  },
  { path: 'runs', Component: RunsPage },
  { path: 'runs/:id', lazy: onDemand(() => import('@/features/runs/run-page'), 'RunPage') },
  { path: 'agents', lazy: onDemand(() => import('@/features/agents/agents-page'), 'AgentsPage') },
  { path: 'agents/new', lazy: onDemand(() => import('@/features/agents/new-agent-page'), 'NewAgentPage') },
  { path: 'agents/:id', lazy: onDemand(() => import('@/features/agents/agent-page'), 'AgentPage') },
  {
    path: 'skills',
    lazy: onDemand(skills, 'SkillsPage'),
    children: [
      { index: true, lazy: onDemand(skills, 'SkillsHome') },
      { path: 'new', lazy: onDemand(skills, 'NewSkillPage') },
      { path: ':id/:tab?', lazy: onDemand(skills, 'SkillPage') },
    ],
  },
  { path: 'snippets', lazy: onDemand(() => import('@/features/snippets/snippets-page'), 'SnippetsPage') },
  { path: 'snippets/:id', lazy: onDemand(() => import('@/features/snippets/snippet-page'), 'SnippetPage') },
  { path: 'usage', lazy: onDemand(() => import('@/features/usage/usage-page'), 'UsagePage') },
  { path: 'settings/:section?', lazy: onDemand(settings, 'Settings') },
  { path: '*', element: <NotFound /> },
];

export const router = createBrowserRouter([
  {
    element: (
      <Suspense fallback={<Loading />}>
        <Outlet />
      </Suspense>
    ),
    HydrateFallback: Loading,
    ErrorBoundary: ErrorPage,
    children: [
      { path: 'login', Component: LoginPage },
      { path: 'setup', Component: SetupPage },
      {
        element: (
          <SignedIn>
            <Shell />
          </SignedIn>
        ),
        children: [{ ErrorBoundary: ErrorPage, children: pages }],
      },
    ],
  },
]);
