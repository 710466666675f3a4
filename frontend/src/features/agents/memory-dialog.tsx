import { useState } from 'react';
import { FormDialog } from '@/components/dialog';
import { LinesField, TextField } from '@/components/form';
import { hasStatus } from '@/lib/api';
import { textOf } from '@/lib/forms';
import { ID_PATTERN, ID_RULE } from '@/lib/ids';
import { type Memory, saveMemory, useMemories } from './api';

interface MemoryDialogProps {
  agent: string;
  saved?: Memory;
  /** A file's text, to begin from. */
  uploaded?: string;
  onClose: () => void;
}

export function MemoryDialog({ agent, saved, uploaded, onClose }: MemoryDialogProps) {
  const memories = useMemories(agent);
  const [replaces, setReplaces] = useState(saved?.version);

  async function save(form: FormData) {
    const id = saved?.id ?? textOf(form, 'id');
    try {
      await saveMemory(agent, id, textOf(form, 'content'), replaces ?? 'nothing');
    } catch (cause) {
      if (!hasStatus(cause, 412)) throw cause;
      if (!saved) throw new Error(`A memory is named "${id}" already. Choose another name.`, { cause });
      setReplaces((await memories.refetch()).data?.find((memory) => memory.id === id)?.version);
      throw new Error(
        'Not saved: this memory changed while you were editing. Save again to put your text in its place.',
        { cause },
      );
    }
  }

  return (
    <FormDialog
      wide
      title={saved ? `Edit ${saved.id}` : 'New Memory'}
      description={
        saved && uploaded !== undefined
          ? "A memory has this name already. Saving replaces its text with the file's, and keeps the old one in its history."
          : 'A definition, preference or standing rule for the agent to keep in mind.'
      }
      submit="Save"
      action={save}
      onClose={onClose}
    >
      {!saved && (
        <TextField
          label="Name"
          name="id"
          required
          pattern={ID_PATTERN}
          title={ID_RULE}
          placeholder="fiscal-year"
          help={ID_RULE}
        />
      )}
      <LinesField
        label="Text"
        name="content"
        required
        rows={14}
        help="Markdown."
        defaultValue={uploaded ?? saved?.content}
      />
    </FormDialog>
  );
}
