import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { Button } from '@/components/button';
import { Dialog } from '@/components/dialog';
import { CodeEditor } from '@/components/editor/code-editor';
import { Loaded, MoreButton } from '@/components/loaded';
import { ErrorNotice } from '@/components/notice';
import { Table } from '@/components/table';
import { Age } from '@/components/time';
import { capitalize } from '@/lib/format';
import { type Memory, type MemoryVersion, saveMemory, useMemoryVersion, useMemoryVersions } from './api';

export function MemoryHistory({
  agent,
  memory,
  onClose,
}: {
  agent: string;
  memory: Memory;
  onClose: () => void;
}) {
  const versions = useMemoryVersions(agent, memory);
  const [shown, setShown] = useState(memory.version);
  const version = useMemoryVersion(agent, memory, shown);
  const restoring = useMutation({
    mutationFn: (content: string) => saveMemory(agent, memory.id, content, memory.version),
    onSuccess: onClose,
  });
  const older = shown === memory.version ? undefined : version.data?.source;

  const name = (row: MemoryVersion) => (
    <button
      type="button"
      className="row-link"
      aria-current={row.version === shown}
      onClick={() => setShown(row.version)}
    >
      Version {row.version}
    </button>
  );
  const author = (row: MemoryVersion) => (
    <span className="named">
      <span className="badge">{capitalize(row.author_kind)}</span>
      <span className="truncate muted">{row.author}</span>
    </span>
  );
  return (
    <Dialog
      wide
      title={`History of ${memory.id}`}
      description="Choose a version to see how it differs from the current one."
      onClose={onClose}
      footer={
        older !== undefined && (
          <Button variant="primary" busy={restoring.isPending} onClick={() => restoring.mutate(older)}>
            Restore version {shown}
          </Button>
        )
      }
    >
      <ErrorNotice error={restoring.error} />
      <div className="memory-versions">
        <Loaded query={versions}>
          {(rows) => (
            <Table
              label="Versions"
              rows={rows}
              keyOf={(row) => row.version}
              columns={[
                { title: 'Version', cell: name },
                { title: 'Author', kind: 'main', cell: author },
                { title: 'Saved', cell: (row) => <Age time={row.created_at} /> },
              ]}
            />
          )}
        </Loaded>
        <MoreButton query={versions} />
      </div>
      <div className="panel memory-text">
        <Loaded query={version}>
          {({ source }) => (
            <CodeEditor
              key={shown}
              label={`Version ${shown}`}
              language="markdown"
              value={source}
              comparedWith={older === undefined ? undefined : memory.content}
            />
          )}
        </Loaded>
      </div>
    </Dialog>
  );
}
