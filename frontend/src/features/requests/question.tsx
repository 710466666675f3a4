import { useMutation } from '@tanstack/react-query';
import { CornerDownRight } from 'lucide-react';
import { Button } from '@/components/button';
import { ErrorNotice } from '@/components/notice';
import { showValue } from '@/lib/json';
import { asList } from '@/lib/schema';
import { type Conversation, say, type ToolCall } from './api';

export function Question({ conversation, call }: { conversation: Conversation; call: ToolCall }) {
  const answering = useMutation({ mutationFn: (answer: string) => say(conversation.id, answer) });
  const options = asList(call.input?.options).map(showValue);
  const open = call.status === 'awaiting_answer';
  const mayAnswer = conversation.access === 'edit';
  return (
    <section className="panel ask" data-open={open} aria-label="Question">
      <strong>{showValue(call.input?.question ?? '')}</strong>
      {open ? (
        <div className="row">
          {options.map((option, index) => (
            <Button
              key={index}
              disabled={!mayAnswer || answering.isPending}
              onClick={() => answering.mutate(option)}
            >
              {option}
            </Button>
          ))}
          {mayAnswer && <small>{options.length > 0 ? 'or type your own' : 'Type your answer'} below</small>}
        </div>
      ) : (
        <p className="ask-answer">
          <CornerDownRight />
          <span>
            {showValue(call.output?.answer ?? '')} <small>· {call.decided_by}</small>
          </span>
        </p>
      )}
      <ErrorNotice error={answering.error} />
    </section>
  );
}
