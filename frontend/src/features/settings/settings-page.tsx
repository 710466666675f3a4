import './settings-page.css';
import type { ComponentType } from 'react';
import { Navigate, useParams } from 'react-router';
import { NotFound, Page, Tabs } from '@/components/page';
import { useUser } from '@/lib/session';
import { AccountSection } from './account-section';
import { GroupsSection } from './groups-section';
import { IntegrationsSection } from './integrations-section';
import { TokensSection } from './tokens-section';
import { UsersSection } from './users-section';

export interface SettingsSection {
  path: string;
  label: string;
  Content: ComponentType;
  forAuthors?: boolean;
}

const sections = (added: SettingsSection[]): SettingsSection[] => [
  { path: 'integrations', label: 'Integrations', Content: IntegrationsSection, forAuthors: true },
  ...added,
  { path: 'users', label: 'Users', Content: UsersSection },
  { path: 'groups', label: 'Groups', Content: GroupsSection },
  { path: 'tokens', label: 'API tokens', Content: TokensSection },
  { path: 'account', label: 'Account', Content: AccountSection },
];

/** `added` are the sections of other features. */
export function SettingsPage({ added }: { added: SettingsSection[] }) {
  const { section } = useParams();
  const { canAuthor } = useUser();
  if (!section) return <Navigate replace to={canAuthor ? 'integrations' : 'account'} />;
  const offered = sections(added).filter(({ forAuthors }) => canAuthor || !forAuthors);
  const current = offered.find(({ path }) => path === section);
  if (!current) return <NotFound />;
  return (
    <Page title="Settings" crumb={current.label} parents={[{ label: 'Settings', to: '/settings' }]}>
      <Tabs label="Settings" tabs={offered.map(({ path, label }) => ({ label, to: `/settings/${path}` }))} />
      <current.Content />
    </Page>
  );
}
