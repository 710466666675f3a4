import { useState } from 'react';
import { useNavigate } from 'react-router';
import { Button } from '@/components/button';
import { Dialog } from '@/components/dialog';
import { CodeEditor } from '@/components/editor/code-editor';
import { CheckField } from '@/components/form';
import { Loaded, MoreButton } from '@/components/loaded';
import { Notice } from '@/components/notice';
import { Table } from '@/components/table';
import { Age } from '@/components/time';
import { route } from '@/lib/api';
import { formatMoment } from '@/lib/format';
import { useVersion, useVersions, type Version } from './api';
import { useOpenReport } from './open-report';

function VersionDialog({ shown, onClose }: { shown: Version; onClose: () => void }) {
  const navigate = useNavigate();
  const { report, draft, editable } = useOpenReport();
  const version = useVersion(report.id, shown.version);
  const [comparing, setComparing] = useState(true);
  const source = version.data?.source;
  const differs = source !== undefined && source !== report.source;

  function restore(text: string) {
    draft.replaceAndSave(text, report.version);
    void navigate(route`/reports/${report.id}`);
  }

  const footer = differs && (
    <>
      <div className="grow row">
        <CheckField
          label={`Mark changes from version ${report.version}`}
          checked={comparing}
          onChange={(event) => setComparing(event.target.checked)}
        />
      </div>
      {editable && (
        <Button variant="primary" onClick={() => restore(source)}>
          Restore as version {report.version + 1}
        </Button>
      )}
    </>
  );
  return (
    <Dialog
      wide
      title={`Version ${shown.version}`}
      description={[shown.author, formatMoment(shown.created_at)].filter(Boolean).join(', ')}
      footer={footer}
      onClose={onClose}
    >
      {differs && draft.dirty && <Notice tone="warning">Restoring replaces your unsaved changes.</Notice>}
      <Loaded query={version}>
        {(loaded) => (
          <div className="panel editor-preview">
            <CodeEditor
              label={`Version ${shown.version}`}
              language="yaml"
              value={loaded.source}
              comparedWith={differs && comparing ? report.source : undefined}
            />
          </div>
        )}
      </Loaded>
    </Dialog>
  );
}

export function VersionsTab() {
  const { report } = useOpenReport();
  const versions = useVersions(report.id);
  const [shown, setShown] = useState<Version>();
  const name = (row: Version) => (
    <span className="named">
      <button type="button" className="row-link" onClick={() => setShown(row)}>
        Version {row.version}
      </button>
      {row.version === report.version && <span className="badge">Current</span>}
    </span>
  );
  return (
    <>
      <Loaded query={versions}>
        {(rows) => (
          <Table
            label="Versions"
            rows={rows}
            keyOf={(row) => row.version}
            columns={[
              { title: 'Version', kind: 'main', cell: name },
              { title: 'Author', kind: 'detail', cell: (row) => row.author },
              { title: 'Saved', cell: (row) => <Age time={row.created_at} /> },
            ]}
          />
        )}
      </Loaded>
      <MoreButton query={versions} />
      {shown && <VersionDialog shown={shown} onClose={() => setShown(undefined)} />}
    </>
  );
}
