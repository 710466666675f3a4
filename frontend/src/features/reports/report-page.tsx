import { Play, Users } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import { Outlet, useNavigate, useParams } from 'react-router';
import { Button } from '@/components/button';
import { FormDialog } from '@/components/dialog';
import { LeaveGuard, PAST_GUARD, SaveButton, SaveFailure } from '@/components/editor/draft-editor';
import { MenuItem, MoreMenu } from '@/components/menu';
import { LoadedPage, Page, Tabs } from '@/components/page';
import { RunDialog } from '@/components/run-dialog';
import { SharingDialog } from '@/components/sharing-dialog';
import { route } from '@/lib/api';
import { deleteReport, refreshReport, type Report, useReport } from './api';
import { useOpenedReport } from './open-report';

export { DefinitionTab } from './definition-tab';
export { VersionsTab } from './versions-tab';
export { WebhookTab } from './webhook-tab';

function ReportFrame({ report, gone }: { report: Report; gone: ReactElement | null }) {
  const navigate = useNavigate();
  const open = useOpenedReport(report);
  const { draft, editable, analysis } = open;
  const [dialog, setDialog] = useState<'run' | 'share' | 'delete'>();
  const close = () => setDialog(undefined);
  const path = route`/reports/${report.id}`;

  if (gone && !draft.dirty) return gone;

  async function remove() {
    await deleteReport(report.id);
    await navigate('/reports', { state: PAST_GUARD });
  }

  const actions = (
    <>
      <SaveButton draft={draft} />
      <Button icon={Users} onClick={() => setDialog('share')}>
        Share
      </Button>
      <Button icon={Play} variant={draft.dirty ? undefined : 'primary'} onClick={() => setDialog('run')}>
        Run
      </Button>
      <MoreMenu of={report.name}>
        <MenuItem danger onSelect={() => setDialog('delete')}>
          Delete report
        </MenuItem>
      </MoreMenu>
    </>
  );
  return (
    <Page
      size="full"
      title={report.name}
      description={report.description}
      parents={[{ label: 'Reports', to: '/reports' }]}
      badges={!editable && <span className="badge">View only</span>}
      actions={editable && actions}
    >
      <Tabs
        label="Report"
        tabs={[
          { label: 'Definition', to: path },
          { label: 'Runs', to: `${path}/runs` },
          { label: 'Versions', to: `${path}/versions` },
          editable && { label: 'Webhook', to: `${path}/webhook` },
        ]}
      />
      <SaveFailure draft={draft} language="yaml" />
      <Outlet context={open} />
      <LeaveGuard draft={draft} within={path} />
      {dialog === 'run' && (
        <RunDialog
          report={report}
          parameters={analysis.parameters}
          save={draft.dirty ? draft.ensureSaved : undefined}
          onClose={close}
        />
      )}
      {dialog === 'share' && (
        <SharingDialog
          path={path}
          name={report.name}
          onSaved={() => refreshReport(report.id)}
          onClose={close}
        />
      )}
      {dialog === 'delete' && (
        <FormDialog
          danger
          title={`Delete ${report.name}?`}
          description="Its versions, runs and results go with it. This cannot be undone."
          submit="Delete"
          action={remove}
          onClose={close}
        />
      )}
    </Page>
  );
}

export function ReportPage() {
  const { id = '' } = useParams();
  return (
    <LoadedPage thing="Report" query={useReport(id)}>
      {(report, gone) => <ReportFrame gone={gone} key={report.id} report={report} />}
    </LoadedPage>
  );
}
