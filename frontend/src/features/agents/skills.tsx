import { useState } from 'react';
import { Link } from 'react-router';
import { Loaded } from '@/components/loaded';
import { ErrorNotice } from '@/components/notice';
import { Section } from '@/components/page';
import type { Agent } from '@/lib/agents';
import { route } from '@/lib/api';
import { type Skill, useSkills } from './api';
import { Radios, toggled } from './controls';

const MODES = [
  { value: true, label: 'Use all workspace skills', help: 'Also any that are added later.' },
  { value: false, label: 'Use only the skills selected below', help: 'And any that it writes itself.' },
];

interface SkillsProps {
  chosen: Agent['skills'];
  editable: boolean;
  savesAtOnce?: boolean;
  error?: Error | null;
  onChange: (skills: Agent['skills']) => void;
}

export function Skills({ chosen, editable, savesAtOnce, error = null, onChange }: SkillsProps) {
  const skills = useSkills();
  const every = skills.data?.map(({ id }) => id) ?? [];
  const ticked = chosen === 'all' ? every : chosen;
  // A look at the other mode does not cost the selection.
  const [selection, setSelection] = useState<string[]>([]);

  function chooseMode(useAll: boolean) {
    if (chosen !== 'all') setSelection(chosen);
    onChange(useAll ? 'all' : selection);
  }

  const row = ({ id, name, description }: Skill) => (
    <li key={id} className="check-field">
      <input
        type="checkbox"
        aria-label={name}
        disabled={chosen === 'all'}
        checked={ticked.includes(id)}
        onChange={({ target }) => onChange(toggled(ticked, id, target.checked))}
      />
      <span className="truncate">
        <Link to={route`/skills/${id}`}>{name}</Link>
      </span>
      <small className="truncate">{description}</small>
    </li>
  );
  const choices = (all: Skill[]) => (
    <fieldset className="panel padded stack" disabled={!editable}>
      <Radios label="Which skills it loads" options={MODES} value={chosen === 'all'} onChange={chooseMode} />
      <hr />
      {all.length > 0 ? (
        <ul className="skill-choices" aria-label="Workspace skills">
          {all.map(row)}
        </ul>
      ) : (
        <p className="muted">
          The workspace has no skills yet. {editable && <Link to="/skills">Write or import one.</Link>}
        </p>
      )}
    </fieldset>
  );
  return (
    <Section
      title="Skills"
      count={skills.data && every.filter((id) => ticked.includes(id)).length}
      description={`Playbooks that it reads when it needs them.${savesAtOnce && editable ? ' Each click here is saved at once.' : ''}`}
    >
      <ErrorNotice error={error} />
      <Loaded query={skills}>{choices}</Loaded>
    </Section>
  );
}
