import { Bot, Cog, Undo2, User } from 'lucide-react';
import { useState } from 'react';
import { Button } from '@/components/button';
import { FormDialog } from '@/components/dialog';
import { Loaded, MoreButton } from '@/components/loaded';
import { Age } from '@/components/time';
import { useUser } from '@/lib/session';
import { type DiffLine, rollBack, type Skill, useDiff, useVersions, type Version } from './api';

const KINDS = {
  human: { icon: User, label: 'Human' },
  agent: { icon: Bot, label: 'Agent' },
  rondo: { icon: Cog, label: 'Rondo' },
};

const TAGS = { same: 'div', removed: 'del', added: 'ins' } as const;

/** How many unchanged lines show around a change. The rest fold away, so that a long skill hides none. */
const CONTEXT = 4;

function nearChange(lines: DiffLine[], position: number): boolean {
  return lines
    .slice(Math.max(0, position - CONTEXT), position + CONTEXT + 1)
    .some(({ change }) => change !== 'same');
}

function Diff({ id, version, from }: { id: string; version: number; from: number }) {
  const line = ({ change, text }: DiffLine, position: number, lines: DiffLine[]) => {
    const Tag = TAGS[change];
    if (nearChange(lines, position)) return <Tag key={position}>{text}</Tag>;
    return (
      (position === 0 || nearChange(lines, position - 1)) && (
        <hr key={position} aria-label="Unchanged lines" />
      )
    );
  };
  return (
    <Loaded query={useDiff(id, version, from)}>
      {({ lines }) => (
        <>
          {lines.every(({ change }) => change === 'same') && (
            <p className="skill-header muted">The text is the same.</p>
          )}
          <div className="skill-diff">{lines.map(line)}</div>
        </>
      )}
    </Loaded>
  );
}

function VersionRow({ row, shown, onShow }: { row: Version; shown: boolean; onShow: () => void }) {
  const { icon: Icon, label } = KINDS[row.author_kind];
  const author = [row.agent, row.author].filter(Boolean).join(' for ');
  return (
    <li>
      <button type="button" aria-current={shown} onClick={onShow}>
        <span className="named">
          <strong className="grow">Version {row.version}</strong>
          <span className="badge" data-kind={row.author_kind}>
            <Icon />
            {label}
          </span>
        </span>
        <small>
          {author && `${author} · `}
          <Age time={row.created_at} />
        </small>
      </button>
    </li>
  );
}

export function History({ skill, dirty }: { skill: Skill; dirty: boolean }) {
  const { canAuthor } = useUser();
  const versions = useVersions(skill);
  const [chosen, setChosen] = useState<number>();
  const [confirming, setConfirming] = useState(false);
  const version = chosen ?? skill.version;

  async function restore() {
    await rollBack(skill, version);
    setConfirming(false);
    setChosen(undefined);
  }

  return (
    <div className="workbench skill-history">
      <div className="panel skill-panel">
        <div className="skill-scroll skill-versions">
          <Loaded query={versions}>
            {(rows) => (
              <ul aria-label="Versions">
                {rows.map((row) => (
                  <VersionRow
                    key={row.version}
                    row={row}
                    shown={row.version === version}
                    onShow={() => setChosen(row.version)}
                  />
                ))}
              </ul>
            )}
          </Loaded>
          <MoreButton query={versions} />
        </div>
      </div>
      <div className="panel skill-panel">
        <div className="panel-bar">
          <span className="muted">
            {version > 1 ? `What version ${version} changed` : 'The first version'}
          </span>
          {canAuthor && version !== skill.version && (
            <Button icon={Undo2} onClick={() => setConfirming(true)}>
              Roll back to this
            </Button>
          )}
        </div>
        <section className="skill-scroll" aria-label="Changes" tabIndex={0}>
          <Diff id={skill.id} version={version} from={version - 1} />
        </section>
      </div>
      {confirming && (
        <FormDialog
          wide
          title={`Roll back to version ${version}?`}
          description={`These changes are saved as version ${skill.version + 1}, and the history stays.${dirty ? ' Your unsaved text stays in the editor.' : ''}`}
          submit="Roll back"
          action={restore}
          onClose={() => setConfirming(false)}
        >
          <section className="panel" aria-label="Changes" tabIndex={0}>
            <Diff id={skill.id} version={version} from={skill.version} />
          </section>
        </FormDialog>
      )}
    </div>
  );
}
