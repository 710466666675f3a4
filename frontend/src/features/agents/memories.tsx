import { useMutation } from '@tanstack/react-query';
import { History, Pencil, Plus, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { Button, IconButton } from '@/components/button';
import { FormDialog } from '@/components/dialog';
import { Loaded } from '@/components/loaded';
import { ErrorNotice, Notice } from '@/components/notice';
import { Section } from '@/components/page';
import { type Column, Table } from '@/components/table';
import { Age } from '@/components/time';
import { capitalize } from '@/lib/format';
import { suggestId } from '@/lib/ids';
import { deleteMemory, type Memory, saveMemory, useMemories } from './api';
import { FileButton } from './file-button';
import { MemoryDialog } from './memory-dialog';
import { MemoryHistory } from './memory-history';

type Opened =
  { dialog: 'form'; saved?: Memory; uploaded?: string } | { dialog: 'history' | 'delete'; saved: Memory };

async function readText(file: File): Promise<string> {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(await file.arrayBuffer());
  } catch (cause) {
    throw new Error(`"${file.name}" is not text. Choose a Markdown file, saved as UTF-8.`, { cause });
  }
}

export function Memories({ agent, inUse }: { agent: string; inUse: boolean }) {
  const memories = useMemories(agent);
  const [opened, setOpened] = useState<Opened>();
  const close = () => setOpened(undefined);
  const named = (id: string) => memories.data?.find((memory) => memory.id === id);
  // A file that gives no name, or one that is taken, goes through the form.
  const uploading = useMutation({
    mutationFn: async (file: File) => {
      const id = suggestId(file.name.replace(/\.\w+$/, ''));
      const uploaded = await readText(file);
      if (id && !named(id)) await saveMemory(agent, id, uploaded, 'nothing');
      else setOpened({ dialog: 'form', saved: named(id), uploaded });
    },
  });

  const name = ({ id, content }: Memory) => (
    <span className="named">
      <strong className="truncate">{id}</strong>
      <span className="grow muted truncate">{content.replace(/^[\s#]+/, '').split('\n', 1)[0]}</span>
    </span>
  );
  const actions = (saved: Memory) => (
    <>
      <IconButton
        icon={Pencil}
        label={`Edit ${saved.id}`}
        onClick={() => setOpened({ dialog: 'form', saved })}
      />
      <IconButton
        icon={History}
        label={`History of ${saved.id}`}
        onClick={() => setOpened({ dialog: 'history', saved })}
      />
      <IconButton
        icon={Trash2}
        label={`Delete ${saved.id}`}
        onClick={() => setOpened({ dialog: 'delete', saved })}
      />
    </>
  );
  const columns: Column<Memory>[] = [
    { title: 'Name', kind: 'main', cell: name },
    { title: 'Author', kind: 'detail', cell: (row) => capitalize(row.author_kind) },
    { title: 'Last Modified', kind: 'detail', cell: (row) => <Age time={row.updated_at} /> },
    { title: 'Actions', kind: 'actions', cell: actions },
  ];
  return (
    <Section
      title="Memories"
      count={memories.data?.length}
      description="Its notebook, shared by all its conversations."
      action={
        <div className="row">
          <FileButton accept=".md,.markdown,.txt" busy={uploading.isPending} onChoose={uploading.mutate}>
            Upload .md
          </FileButton>
          <Button icon={Plus} onClick={() => setOpened({ dialog: 'form' })}>
            New Memory
          </Button>
        </div>
      }
    >
      <ErrorNotice error={uploading.error} />
      {!inUse && Boolean(memories.data?.length) && (
        <Notice>It does not read these until Use Memory is switched on under Agent Permissions.</Notice>
      )}
      <Loaded query={memories}>
        {(rows) =>
          rows.length > 0 ? (
            <Table label="Memories" rows={rows} keyOf={(row) => row.id} columns={columns} />
          ) : (
            <p className="none-yet">No memories yet. With Use Memory on, it writes its own as it learns.</p>
          )
        }
      </Loaded>
      {opened?.dialog === 'form' && (
        <MemoryDialog agent={agent} saved={opened.saved} uploaded={opened.uploaded} onClose={close} />
      )}
      {opened?.dialog === 'history' && (
        <MemoryHistory agent={agent} memory={named(opened.saved.id) ?? opened.saved} onClose={close} />
      )}
      {opened?.dialog === 'delete' && (
        <FormDialog
          danger
          title={`Delete ${opened.saved.id}?`}
          description="The agent forgets it, and its history goes too."
          submit="Delete"
          action={() => deleteMemory(agent, opened.saved.id)}
          onClose={close}
        />
      )}
    </Section>
  );
}
