import { type ReactElement, useRef, useState } from 'react';
import { useNavigate, useParams } from 'react-router';
import { Copyable } from '@/components/copyable';
import { FormDialog } from '@/components/dialog';
import type { EditorHandle } from '@/components/editor/code-mirror';
import {
  DraftEditor,
  LeaveGuard,
  PAST_GUARD,
  SaveButton,
  SaveFailure,
} from '@/components/editor/draft-editor';
import { MenuItem, MoreMenu } from '@/components/menu';
import { LoadedPage, Page, Section } from '@/components/page';
import { useDraft } from '@/lib/draft';
import { useUser } from '@/lib/session';
import { deleteSnippet, saveSnippet, type Snippet, useSnippet } from './api';

function Usage({ id, source }: Snippet) {
  const macros = [...source.matchAll(/\{%-?\s*macro\s+(\w+)/g)].map((match) => match[1]);
  return (
    <div className="panel padded stack">
      <Section
        title="Include it"
        description="Puts its text into a query, message or other template. It sees the same values."
      >
        <Copyable label="Include" text={`{% include '${id}' %}`} />
      </Section>
      <hr />
      <Section title="Import its macros" description="Makes them callable in that template.">
        <Copyable
          label="Import"
          text={
            macros.length > 0
              ? `{% from '${id}' import ${macros.join(', ')} %}`
              : `{% import '${id}' as shared %}`
          }
        />
      </Section>
      <hr />
      <Section
        title="Extend it"
        description={
          <>
            Uses it as a layout, replacing its <code>{'{% block %}'}</code> parts.
          </>
        }
      >
        <Copyable label="Extend" text={`{% extends '${id}' %}`} />
      </Section>
    </div>
  );
}

function SnippetView({ snippet, gone }: { snippet: Snippet; gone: ReactElement | null }) {
  const navigate = useNavigate();
  const { canAuthor } = useUser();
  const draft = useDraft(snippet, (edit) => saveSnippet(snippet.id, edit));
  const editor = useRef<EditorHandle>(null);
  const [deleting, setDeleting] = useState(false);

  if (gone && !draft.dirty) return gone;

  async function remove() {
    await deleteSnippet(snippet.id);
    await navigate('/snippets', { state: PAST_GUARD });
  }

  const actions = (
    <>
      <SaveButton draft={draft} />
      <MoreMenu of={snippet.id}>
        <MenuItem danger onSelect={() => setDeleting(true)}>
          Delete snippet
        </MenuItem>
      </MoreMenu>
    </>
  );
  return (
    <Page
      size="full"
      title={snippet.id}
      parents={[{ label: 'Snippets', to: '/snippets' }]}
      badges={!canAuthor && <span className="badge">View only</span>}
      actions={canAuthor && actions}
    >
      <SaveFailure draft={draft} language="template" />
      <div className="workbench">
        <DraftEditor
          label="Snippet source"
          language="template"
          draft={draft}
          editable={canAuthor}
          problems={draft.problems}
          handle={editor}
          toolbar={<code className="muted truncate">{snippet.id}.jinja</code>}
        />
        <Usage {...snippet} />
      </div>
      <LeaveGuard draft={draft} />
      {deleting && (
        <FormDialog
          danger
          title={`Delete ${snippet.id}?`}
          description="Reports that use it will fail until they are changed."
          submit="Delete"
          action={remove}
          onClose={() => setDeleting(false)}
        />
      )}
    </Page>
  );
}

export function SnippetPage() {
  const { id = '' } = useParams();
  return (
    <LoadedPage thing="Snippet" query={useSnippet(id)}>
      {(snippet, gone) => <SnippetView gone={gone} key={snippet.id} snippet={snippet} />}
    </LoadedPage>
  );
}
