import { useMutation } from '@tanstack/react-query';
import { useState } from 'react';
import type { Agent } from '@/lib/agents';
import { hasStatus } from '@/lib/api';
import { newestOf, saveAgent, saveSkills } from './api';
import {
  beyond,
  bodyOf,
  clashesOf,
  type Edit,
  keysOf,
  NO_EDIT,
  type Values,
  valuesOf,
  withChanges,
} from './values';

/** Lays the edit over the newest version, unless that has changed one of the same fields. */
async function write(agent: Agent, edit: Edit): Promise<Agent> {
  const known = newestOf(agent);
  try {
    const saved = valuesOf(known);
    if (clashesOf(edit, saved).length > 0)
      throw new Error('Not saved: someone else changed the same setting.');
    return await saveAgent(known, bodyOf(saved, edit.to));
  } catch (error) {
    if (hasStatus(error, 412) && newestOf(agent).version !== known.version) return write(agent, edit);
    throw error;
  }
}

/**
 * A form over a saved agent. It holds only the changed fields, so a skill that was ticked here, kept by the
 * agent or anything else saved meanwhile is neither undone nor a conflict. No failure touches what was typed.
 */
export function useAgentEdit(agent: Agent) {
  const [edit, setEdit] = useState(NO_EDIT);
  const [clicked, setClicked] = useState<Agent['skills']>();
  const saved = valuesOf(agent);
  // Writes in one scope go one at a time, in order.
  const scope = { id: `agent ${agent.id}` };
  const saving = useMutation({
    scope,
    mutationFn: (sent: Edit) => write(agent, sent),
    // What was typed during the save stays, now on top of the new version.
    onSuccess: (now, sent) => setEdit((typed) => ({ from: valuesOf(now), to: beyond(typed, sent.to).to })),
  });
  const choosing = useMutation({
    scope,
    mutationFn: (skills: Agent['skills']) => saveSkills(agent.id, skills),
  });
  const unsaved = beyond(edit, saved);
  const clashes = saving.isPending ? [] : clashesOf(edit, saved);

  function settle(to: Partial<Values>) {
    setEdit({ from: saved, to });
    saving.reset();
  }

  return {
    values: { ...saved, ...edit.to, skills: clicked ?? saved.skills },
    dirty: keysOf(unsaved.to).length > 0,
    clashes,
    saving: saving.isPending,
    error: saving.error,
    skillsError: choosing.error,
    change: (changes: Partial<Values>) =>
      setEdit((now) =>
        saving.isPending ? { ...now, to: { ...now.to, ...changes } } : withChanges(now, saved, changes),
      ),
    chooseSkills: (skills: Agent['skills']) => {
      setClicked(skills);
      choosing.mutate(skills, { onSettled: () => setClicked(undefined) });
    },
    save: () => {
      if (!saving.isPending && keysOf(unsaved.to).length > 0) saving.mutate(unsaved);
    },
    discard: () => settle({}),
    keepMine: () => settle(unsaved.to),
    takeTheirs: () =>
      settle({ ...unsaved.to, ...Object.fromEntries(clashes.map((key) => [key, saved[key]])) }),
  };
}
