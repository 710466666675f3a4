import { FileText } from 'lucide-react';
import { useRef, useState } from 'react';
import { Button } from '@/components/button';
import { Dialog } from '@/components/dialog';
import { CodeEditor } from '@/components/editor/code-editor';
import type { EditorHandle } from '@/components/editor/code-mirror';
import { DraftEditor } from '@/components/editor/draft-editor';
import { Loaded } from '@/components/loaded';
import { Notice } from '@/components/notice';
import type { Draft } from '@/lib/draft';
import { useUser } from '@/lib/session';
import { useSettled } from '@/lib/timing';
import { type Preview, type Skill, usePreview, useSkillFile } from './api';

const EMPTY_HEADER = '---\nname: \ndescription: \ncategory: \n---\n\n';

const EXAMPLE = `---
name: WeeklyPipelineReport
description: Charts this week's deals by stage. Use when someone asks for the pipeline report.
category: Reporting
---

1. Query the deals table for this week.
2. Build a bar chart of deals by stage.
3. Post it to #sales-updates.`;

function Guide() {
  return (
    <div className="skill-guide stack">
      <p className="muted">
        Start with a header, then write the steps. Agents pick a skill by its description, so name the topic
        and when to use it. Leave the header out, and one is written when you save.
      </p>
      <pre>{EXAMPLE}</pre>
    </div>
  );
}

function Rendered({ preview }: { preview: Preview }) {
  const hints = Object.entries({
    Tools: preview.allowed_tools.join(', '),
    License: preview.license,
    Compatibility: preview.compatibility,
  }).filter(([, value]) => value);
  return (
    <>
      <div className="skill-header">
        <div className="row">
          {preview.name ? <strong>{preview.name}</strong> : <em className="muted">No name yet</em>}
          <span className="badge">{preview.category}</span>
        </div>
        <p className="muted">
          {preview.description ?? <em>A description will be written when you save.</em>}
        </p>
        {hints.map(([label, value]) => (
          <small key={label}>
            <strong>{label}:</strong> {value}
          </small>
        ))}
        {preview.warnings.map((warning) => (
          <Notice key={warning} tone="warning">
            {warning}
          </Notice>
        ))}
      </div>
      {/* The server escapes raw HTML, and keeps no image and no link but to the web or mail. */}
      <div className="prose" dangerouslySetInnerHTML={{ __html: preview.html }} />
    </>
  );
}

function LivePreview({ text }: { text: string }) {
  const preview = usePreview(useSettled(text, 150));
  return <Loaded query={preview}>{(loaded) => <Rendered preview={loaded} />}</Loaded>;
}

function FileDialog({ skill, path, onClose }: { skill: Skill; path: string; onClose: () => void }) {
  return (
    <Dialog wide title={path} description="To change it, import the skill’s folder again." onClose={onClose}>
      <Loaded query={useSkillFile(skill, path)}>
        {({ content }) => (
          <div className="panel editor-preview">
            <CodeEditor
              label={path}
              language={path.endsWith('.md') ? 'markdown' : 'template'}
              value={content}
            />
          </div>
        )}
      </Loaded>
    </Dialog>
  );
}

function Files({ skill }: { skill: Skill }) {
  const [shown, setShown] = useState<string>();
  return (
    <div className="skill-files">
      <h2>Files that agents can read</h2>
      <ul>
        {skill.files.map((path) => (
          <li key={path}>
            <button type="button" className="named" onClick={() => setShown(path)}>
              <FileText className="muted" />
              <code>{path}</code>
            </button>
          </li>
        ))}
      </ul>
      {shown && <FileDialog skill={skill} path={shown} onClose={() => setShown(undefined)} />}
    </div>
  );
}

export function SplitEditor({ draft, skill }: { draft: Draft; skill?: Skill }) {
  const { canAuthor } = useUser();
  const editor = useRef<EditorHandle>(null);

  function addHeader() {
    draft.change(EMPTY_HEADER + draft.text);
    requestAnimationFrame(() => editor.current?.goToLine(2));
  }

  const toolbar = (
    <>
      <span className="muted">Markdown</span>
      {canAuthor && !draft.text.trimStart().startsWith('---') && (
        <Button variant="quiet" onClick={addHeader}>
          Add a header
        </Button>
      )}
    </>
  );
  return (
    <div className="workbench skill-split">
      <DraftEditor
        label="Skill source"
        language="markdown"
        draft={draft}
        editable={canAuthor}
        problems={undefined}
        handle={editor}
        toolbar={toolbar}
      />
      <div className="panel skill-panel">
        <div className="panel-bar muted">Preview</div>
        <section className="skill-scroll" aria-label="Preview" tabIndex={0}>
          {draft.text.trim() ? <LivePreview text={draft.text} /> : <Guide />}
          {skill && skill.files.length > 0 && <Files skill={skill} />}
        </section>
      </div>
    </div>
  );
}
