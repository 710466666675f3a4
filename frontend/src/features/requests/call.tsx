import { Circle, CircleCheck, Lightbulb } from 'lucide-react';
import { Link } from 'react-router';
import { route } from '@/lib/api';
import { showValue } from '@/lib/json';
import { asList, isValues, type Values } from '@/lib/schema';
import type { Conversation, ToolCall } from './api';
import { Approval } from './approval';
import { CallRow } from './call-row';
import { FileCard } from './file-card';
import { Question } from './question';

function SkillLine({ lead, skill, note }: { lead: string; skill: Values; note?: string }) {
  return (
    <div className="call-line">
      <Lightbulb className="skill-icon" />
      <p>
        {lead}: <Link to={route`/skills/${showValue(skill.id ?? '')}`}>{showValue(skill.name ?? '')}</Link>
        {note && <span className="muted"> · {note}</span>}
      </p>
    </div>
  );
}

function Plan({ input }: { input: Values }) {
  return (
    <div className="panel plan">
      <strong>Plan</strong>
      <ol>
        {asList(input.steps)
          .filter(isValues)
          .map(({ title, done }, index) => (
            <li key={index} data-done={done === true}>
              {done ? <CircleCheck role="img" aria-label="Done" /> : <Circle role="img" aria-label="To do" />}
              {showValue(title ?? '')}
            </li>
          ))}
      </ol>
    </div>
  );
}

interface CallProps {
  conversation: Conversation;
  call: ToolCall;
  /** Whether it is the plan that stands. */
  isPlan: boolean;
}

/** A tool call, in the form that tells a reader most. */
export function Call({ conversation, call, isPlan }: CallProps) {
  const { tool, status, input, output } = call;
  if (status === 'awaiting_approval') return <Approval conversation={conversation} call={call} />;
  if (isPlan && input) return <Plan input={input} />;
  if (tool === 'ask_user_question' && (status === 'awaiting_answer' || status === 'succeeded'))
    return <Question conversation={conversation} call={call} />;
  if (tool === 'read_skill' && output)
    return (
      <SkillLine lead="Using skill" skill={output} note={output.file ? showValue(output.file) : undefined} />
    );
  return (
    <>
      <CallRow call={call} />
      {tool === 'create_block' && output?.id && (
        <SkillLine
          lead="Kept a new skill"
          skill={output}
          note={
            output.added_to_your_skills ? 'added to its own list, where an editor can untick it' : undefined
          }
        />
      )}
      {call.files.map((file) => (
        <FileCard key={file.ref} conversation={conversation.id} file={file} />
      ))}
    </>
  );
}
