import { Plus } from 'lucide-react';
import { useRef } from 'react';
import { flushSync } from 'react-dom';
import { BlockIcon, blockTitle } from '@/components/block-icon';
import { Button } from '@/components/button';
import type { EditorHandle } from '@/components/editor/code-mirror';
import { DraftEditor } from '@/components/editor/draft-editor';
import { BlockGraph } from '@/components/graph/block-graph';
import { Menu, MenuItem } from '@/components/menu';
import { ErrorNotice } from '@/components/notice';
import { useIntegrations } from '@/lib/integrations';
import { useOpenReport } from './open-report';
import { BLOCK_EXAMPLES, lineOfBlock, withBlock } from './source';

function AddBlockMenu({
  source,
  onAdded,
}: {
  source: string;
  onAdded: (edit: { source: string; line: number }) => void;
}) {
  const integrations = useIntegrations().data ?? [];
  return (
    <Menu
      movesFocus
      trigger={
        <Button variant="quiet" icon={Plus}>
          Add block
        </Button>
      }
    >
      {BLOCK_EXAMPLES.map((example) => {
        const integration = integrations.find(({ type }) => type === example.needs);
        return (
          <MenuItem key={example.type} onSelect={() => onAdded(withBlock(source, example, integration?.id))}>
            <BlockIcon type={example.type} />
            <span className="grow">{blockTitle(example.type)}</span>
            {example.needs && <small>{integration?.id ?? 'needs an integration'}</small>}
          </MenuItem>
        );
      })}
    </Menu>
  );
}

export function DefinitionTab() {
  const { report, draft, editable, analysis, analysisError } = useOpenReport();
  const editor = useRef<EditorHandle>(null);

  function showAdded({ source, line }: { source: string; line: number }) {
    flushSync(() => draft.change(source));
    editor.current?.goToLine(line);
  }

  return (
    <>
      {!draft.error && <ErrorNotice error={analysisError} />}
      <div className="workbench">
        <DraftEditor
          label="Report definition"
          language="yaml"
          draft={draft}
          editable={editable}
          problems={analysis.problems}
          handle={editor}
          toolbar={
            <>
              <code className="muted truncate">{report.id}.yaml</code>
              {editable && <AddBlockMenu source={draft.text} onAdded={showAdded} />}
            </>
          }
        />
        <div className="panel">
          <BlockGraph
            blocks={analysis.graph}
            markOf={(name) => ({ faulty: analysis.problems.some((problem) => problem.block === name) })}
            onSelect={(name) => editor.current?.goToLine(lineOfBlock(draft.text, name))}
          />
        </div>
      </div>
    </>
  );
}
