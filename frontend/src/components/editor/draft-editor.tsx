import { CircleAlert } from 'lucide-react';
import { type ReactNode, type RefObject, useEffect, useEffectEvent, useState } from 'react';
import { NavigationType, useBlocker, useLocation } from 'react-router';
import { Button } from '@/components/button';
import { Dialog } from '@/components/dialog';
import { ErrorNotice, Notice } from '@/components/notice';
import type { Problem } from '@/lib/api';
import type { Draft } from '@/lib/draft';
import { asSentence } from '@/lib/format';
import { CodeEditor } from './code-editor';
import type { EditorHandle, EditorProps } from './code-mirror';

const SAVE_KEYS = navigator.userAgent.includes('Mac') ? '⌘S' : 'Ctrl+S';

/** A message counts lines within its block's template. Beside the document's own line, that only confuses. */
const INNER_LINE = /^(?:([^:]*), line \d+(?=:)|line \d+: )/;

interface DraftEditorProps extends Pick<EditorProps, 'label' | 'language'> {
  draft: Draft;
  editable: boolean;
  problems: Problem[] | undefined;
  handle: RefObject<EditorHandle | null>;
  toolbar: ReactNode;
}

/** An editor whose problems show both in place and in a list that leads to them. */
export function DraftEditor({ draft, editable, problems, handle, toolbar, ...editor }: DraftEditorProps) {
  return (
    <div className="panel editor-panel">
      <div className="panel-bar">{toolbar}</div>
      <CodeEditor
        {...editor}
        ref={handle}
        value={draft.text}
        onChange={editable ? draft.change : undefined}
        problems={problems}
      />
      {problems && problems.length > 0 && (
        <ul className="problems" aria-label="Problems">
          {problems.map(({ line, message }, position) => (
            <li key={position}>
              <button type="button" onClick={() => handle.current?.goToLine(line ?? 1)}>
                <CircleAlert />
                <span>{asSentence(line == null ? message : message.replace(INNER_LINE, '$1'))}</span>
                {line != null && <small>Line {line}</small>}
              </button>
            </li>
          ))}
        </ul>
      )}
      {editable && (
        <p className="editor-keys">
          <kbd>{SAVE_KEYS}</kbd> saves. <kbd>Esc</kbd> then <kbd>Tab</kbd> leaves the editor.
        </p>
      )}
    </div>
  );
}

/** The Save button and its keyboard shortcut. */
export function SaveButton({ draft }: { draft: Draft }) {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === 's') {
      event.preventDefault();
      draft.save();
    }
  });
  useEffect(() => {
    addEventListener('keydown', onKey);
    return () => removeEventListener('keydown', onKey);
  }, []);

  return (
    <>
      <small role="status">{draft.dirty ? 'Unsaved' : `Version ${draft.saved.version}`}</small>
      <Button
        variant={draft.dirty ? 'primary' : undefined}
        disabled={!draft.dirty}
        busy={draft.saving}
        onClick={draft.save}
      >
        Save
      </Button>
    </>
  );
}

/** Says why a save failed, and offers the ways out of a conflict. */
export function SaveFailure({ draft, language }: { draft: Draft } & Pick<EditorProps, 'language'>) {
  const [comparing, setComparing] = useState(false);
  if (draft.problems?.length) return <Notice tone="danger">Not saved. Mend the problems first.</Notice>;
  if (!draft.conflict) return <ErrorNotice error={draft.error} />;

  const resolve = (choice: () => void) => () => {
    setComparing(false);
    choice();
  };
  return (
    <>
      <Notice tone="warning" action={<Button onClick={() => setComparing(true)}>Compare and choose</Button>}>
        Not saved: someone saved version {draft.saved.version} while you were editing. Your text is still
        here.
      </Notice>
      {comparing && (
        <Dialog
          wide
          title={`Your text and version ${draft.saved.version}`}
          description="Green lines are only in yours. Red lines are only in theirs."
          onClose={() => setComparing(false)}
          footer={
            <>
              <Button onClick={resolve(() => draft.change(draft.saved.source))}>Discard mine</Button>
              <Button
                variant="primary"
                onClick={resolve(() => draft.replaceAndSave(draft.text, draft.saved.version))}
              >
                Save mine over it
              </Button>
            </>
          }
        >
          <div className="panel editor-preview">
            <CodeEditor
              label="Differences"
              language={language}
              value={draft.text}
              comparedWith={draft.saved.source}
            />
          </div>
        </Dialog>
      )}
    </>
  );
}

/** Pass as a navigation's `state` when the draft is known to be saved or no longer wanted. */
export const PAST_GUARD = 'past-guard';

/** Asks before unsaved text is left behind. Pages under `within` share the draft. */
export function LeaveGuard({ draft: { dirty }, within }: { draft: Pick<Draft, 'dirty'>; within?: string }) {
  const { pathname } = useLocation();
  const blocker = useBlocker(
    ({ nextLocation: next, historyAction }) =>
      dirty &&
      !(next.state === PAST_GUARD && historyAction !== NavigationType.Pop) &&
      !`${next.pathname}/`.startsWith(`${within ?? pathname}/`),
  );
  useEffect(() => {
    if (!dirty) return;
    const ask = (event: Event) => event.preventDefault();
    addEventListener('beforeunload', ask);
    return () => removeEventListener('beforeunload', ask);
  }, [dirty]);

  if (blocker.state !== 'blocked') return null;
  return (
    <Dialog
      title="Leave without saving?"
      description="Your changes will be lost."
      onClose={() => blocker.reset()}
      footer={
        <>
          <Button onClick={() => blocker.reset()}>Keep editing</Button>
          <Button variant="danger" onClick={() => blocker.proceed()}>
            Discard changes
          </Button>
        </>
      }
    />
  );
}
