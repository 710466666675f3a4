import './skills.css';
import { Download, Lightbulb, Plus, TriangleAlert, Upload } from 'lucide-react';
import { type DragEvent, useState } from 'react';
import { NavLink, Outlet, useMatch, useOutletContext } from 'react-router';
import { Button, IconButton, LinkButton } from '@/components/button';
import { EmptyState } from '@/components/empty-state';
import { Loaded } from '@/components/loaded';
import { Page } from '@/components/page';
import { SearchField } from '@/components/search-field';
import { API_ROOT, route } from '@/lib/api';
import { useUser } from '@/lib/session';
import { type SkillEntry, useSkills } from './api';
import { byCategory } from './categories';
import { ImportDialog, useImport } from './import-dialog';

export { NewSkillPage, SkillPage } from './skill-page';

function SkillList({ skills, onImport }: { skills: SkillEntry[]; onImport: () => void }) {
  const { canAuthor } = useUser();
  const [typed, setTyped] = useState('');
  const groups = byCategory(skills, typed);
  return (
    <nav className="skill-list" aria-label="Skills">
      <div className="skill-list-tools">
        {canAuthor && (
          <div className="row">
            <LinkButton icon={Plus} to="/skills/new">
              New Skill
            </LinkButton>
            <IconButton icon={Upload} label="Import skills" onClick={onImport} />
          </div>
        )}
        <SearchField label="Search skills" value={typed} onChange={setTyped} />
      </div>
      <div className="skill-groups">
        {groups.map(([category, members]) => (
          <div key={category}>
            <h2 className="truncate">{category}</h2>
            <ul aria-label={category}>
              {members.map((skill) => (
                <li key={skill.id}>
                  <NavLink to={route`/skills/${skill.id}`} title={skill.name}>
                    <span className="named">
                      <strong className="truncate">{skill.name}</strong>
                      {skill.header_origin === 'derived' && (
                        <TriangleAlert role="img" aria-label="Check its header" />
                      )}
                    </span>
                    <small className="subline">{skill.description}</small>
                  </NavLink>
                </li>
              ))}
            </ul>
          </div>
        ))}
        {groups.length === 0 && <p className="muted">No skill matches “{typed}”.</p>}
      </div>
    </nav>
  );
}

/** The list, and beside it whatever is open. Files dropped anywhere on it are imported. */
export function SkillsPage() {
  const { canAuthor } = useUser();
  const skills = useSkills();
  const importing = useImport();
  const atIndex = useMatch('/skills') !== null;
  const [hovering, setHovering] = useState(false);

  // Capturing keeps the editor from pasting a dropped file.
  const withFiles = (handle: (event: DragEvent) => void) => (event: DragEvent) => {
    if (!canAuthor || !event.dataTransfer.types.includes('Files')) return;
    event.preventDefault();
    event.stopPropagation();
    handle(event);
  };
  return (
    <div
      className="skills"
      data-index={atIndex}
      data-hovering={hovering}
      onDragOverCapture={withFiles(() => setHovering(true))}
      onDragLeaveCapture={() => setHovering(false)}
      onDropCapture={withFiles((event) => {
        setHovering(false);
        importing.add([...event.dataTransfer.files]);
      })}
    >
      {skills.data && skills.data.length > 0 && <SkillList skills={skills.data} onImport={importing.show} />}
      <div className="skill-open">
        <Outlet context={importing.show} />
      </div>
      {importing.shown && <ImportDialog importing={importing} hovering={hovering} />}
    </div>
  );
}

export function SkillsHome() {
  const { canAuthor } = useUser();
  const skills = useSkills();
  const showImport = useOutletContext<() => void>();
  const start = canAuthor && (
    <div className="row">
      <LinkButton variant="primary" icon={Plus} to="/skills/new">
        New Skill
      </LinkButton>
      <Button icon={Upload} onClick={showImport}>
        Import files
      </Button>
    </div>
  );
  const exportAll = Boolean(skills.data?.length) && (
    <a className="button" href={`${API_ROOT}/skills/export.zip`} download>
      <Download />
      Export all
    </a>
  );
  return (
    <Page title="Skills" description="Playbooks that your agents follow." actions={exportAll}>
      <Loaded query={skills}>
        {({ length }) =>
          length > 0 ? (
            <div className="skill-hint">
              <EmptyState icon={Lightbulb} title="Choose a skill" action={start}>
                Agents see each skill’s name and description, and load its steps when a request matches.
              </EmptyState>
            </div>
          ) : (
            <EmptyState icon={Lightbulb} title="No skills yet" action={start}>
              Write down a task that your team does the same way every time, such as the weekly pipeline
              report, and agents will follow it.{' '}
              {canAuthor ? 'Already have playbooks? Drop the files here.' : 'An editor can add the first.'}
            </EmptyState>
          )
        }
      </Loaded>
    </Page>
  );
}
