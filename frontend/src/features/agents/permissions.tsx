import type { ReactNode } from 'react';
import { CheckField, LinesField, TextField } from '@/components/form';
import { Section } from '@/components/page';
import { type Flag, flagProps, Radios, textProps } from './controls';
import type { Editing, Values } from './values';

interface Switch {
  key: Flag;
  label: string;
  help: string;
}

const GROUPS: Record<string, Switch[]> = {
  Memory: [{ key: 'use_memory', label: 'Use Memory', help: 'Read and update its own memory notes.' }],
  Recipients: [
    {
      key: 'list_recipients',
      label: 'List Recipients',
      help: 'Look people up by name or tag, for their email and Slack handle.',
    },
    {
      key: 'create_recipients',
      label: 'Create Recipients',
      help: "Add a person to the workspace's recipients, for someone to confirm.",
    },
  ],
  Interaction: [
    {
      key: 'ask_user_question',
      label: 'Ask User Question',
      help: 'Stop and ask, with buttons or free text, instead of guessing.',
    },
  ],
  Reports: [
    { key: 'manage_reports', label: 'Manage Reports', help: 'Browse, read, create, update and run reports.' },
  ],
  Guardrails: [
    {
      key: 'loop_detection',
      label: 'Loop Detection',
      help: 'When it repeats the same call it is warned, and the second time it is stopped.',
    },
  ],
};

const SWITCHES = Object.values(GROUPS).flat();

const MODES: { value: Values['verification']; label: string; help: string }[] = [
  { value: 'off', label: 'Off', help: 'It finishes whenever it thinks it is ready.' },
  {
    value: 'scheduled',
    label: 'Scheduled runs only',
    help: 'When a report calls it, figures included. Chat stays fast.',
  },
  {
    value: 'mutating',
    label: 'When mutating tools are used',
    help: 'When it sends, saves or changes something.',
  },
  { value: 'always', label: 'Every run', help: 'Read-only chats too. The strictest.' },
];

function Guardrails(editing: Editing) {
  const { verification, numeric_citations } = editing.values;
  const decided = verification === 'off' || verification === 'scheduled';
  return (
    <>
      <Radios
        label="Pre-completion Verification"
        help="Plain rules check the answer for blocked recipients and, if you like, made-up figures. One that fails goes back to the agent, up to twice."
        options={MODES}
        value={verification}
        onChange={(mode) => editing.change({ verification: mode })}
      />
      <CheckField
        label="Check figures"
        help={`Each number in the answer, such as $2.4M or 12%, must come from a tool result or the prompt.${verification === 'off' ? ' Needs verification.' : decided ? ' Always on in this mode.' : ''}`}
        {...flagProps(editing, 'numeric_citations')}
        disabled={decided}
        checked={decided ? verification === 'scheduled' : numeric_citations}
      />
      <LinesField
        label="Allowed recipients"
        spellCheck={false}
        help="One on each line: sam@example.com, @example.com or #sales. It may also send to those named in the conversation and, with List Recipients, to confirmed recipients. Any other send is blocked, in every mode."
        {...textProps(editing, 'allowed_recipients')}
      />
      <TextField
        label="Turn limit"
        className="input turn-limit"
        inputMode="numeric"
        required
        pattern="[1-9]\d?|1\d\d|200"
        title="A whole number from 1 to 200."
        help="How many model calls one message may take, up to 200. Reaching it is a failure."
        {...textProps(editing, 'max_turns')}
      />
    </>
  );
}

function Group({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="permission-group" role="group" aria-label={title}>
      <h3 className="muted">{title}</h3>
      <div className="stack">{children}</div>
    </div>
  );
}

export function Permissions(editing: Editing) {
  const enabled = SWITCHES.filter(({ key }) => editing.values[key]).length;
  return (
    <Section title="Agent Permissions" count={`${enabled} / ${SWITCHES.length} enabled`}>
      <div className="panel">
        {Object.entries(GROUPS).map(([title, switches]) => (
          <Group key={title} title={title}>
            {switches.map(({ key, label, help }) => (
              <CheckField key={key} label={label} help={help} {...flagProps(editing, key)} />
            ))}
            {title === 'Guardrails' && <Guardrails {...editing} />}
          </Group>
        ))}
      </div>
    </Section>
  );
}
