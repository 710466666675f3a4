import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import { ApiError, hasStatus } from './api';

export interface Versioned {
  source: string;
  version: number;
}

export type Draft = ReturnType<typeof useDraft>;

/**
 * Text being edited over a saved version. A save names the version that the edit began from, so it
 * cannot replace someone else's work unasked, and no failure touches the text.
 *
 * @param write saves, and leaves `saved` up to date whether it succeeds or meets a conflict
 */
export function useDraft(saved: Versioned, write: (edit: Versioned) => Promise<Versioned>) {
  const [edit, setEdit] = useState<Versioned | null>(null);
  const saving = useMutation({
    mutationFn: write,
    onSuccess: ({ version }, sent) => {
      // What was typed during the save stays, now on top of the new version.
      setEdit((now) => (now && now.source !== sent.source ? { source: now.source, version } : null));
    },
  });
  const text = edit?.source ?? saved.source;
  const dirty = text !== saved.source;
  const conflict = dirty && hasStatus(saving.error, 412) && saving.variables?.version !== saved.version;
  const refused = saving.error instanceof ApiError && saving.variables?.source === text;

  return {
    text,
    saved,
    dirty,
    conflict,
    saving: saving.isPending,
    error: dirty && refused ? saving.error : null,
    /** Why the server refused this very text. */
    problems: refused ? (saving.error as ApiError).problems : undefined,
    change: (source: string) => {
      const unchanged = source === saved.source && !saving.isPending;
      setEdit((now) => (unchanged ? null : { source, version: now?.version ?? saved.version }));
      if (unchanged) saving.reset();
    },
    save: () => {
      if (edit && dirty && !saving.isPending) saving.mutate(edit);
    },
    /** Resolves once the text is saved, and rejects if it cannot be. */
    ensureSaved: async () => {
      if (edit && dirty) await saving.mutateAsync(edit);
    },
    /** Puts this text in the editor and saves it on top of `version`. */
    replaceAndSave: (source: string, version = edit?.version ?? saved.version) => {
      setEdit({ source, version });
      saving.mutate({ source, version });
    },
  };
}
