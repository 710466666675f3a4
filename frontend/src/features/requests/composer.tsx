import { useMutation } from '@tanstack/react-query';
import { ArrowUp } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { Button } from '@/components/button';
import { Form } from '@/components/form';
import { ErrorNotice } from '@/components/notice';

/** Unsent text, which outlives a visit to another page. */
const drafts = new Map<string, string>();

interface ComposerProps {
  /** Names the text, so that it is there again on coming back. */
  draft: string;
  placeholder: string;
  /** Text can be written, but not yet sent. */
  blocked?: boolean;
  /** The text stays until this resolves. */
  onSend: (text: string) => Promise<unknown>;
  /** Goes beside Send. */
  action?: ReactNode;
  children?: ReactNode;
}

export function Composer({ draft, placeholder, blocked, onSend, action, children }: ComposerProps) {
  const [text, setText] = useState(drafts.get(draft) ?? '');
  const field = useRef<HTMLTextAreaElement>(null);
  function write(changed: string) {
    drafts.set(draft, changed);
    setText(changed);
  }
  const sending = useMutation({
    mutationFn: onSend,
    // What was typed while the message was on its way begins the next one.
    onSuccess: (_answer, sent) => {
      const now = drafts.get(draft) ?? '';
      write(now.startsWith(sent) ? now.slice(sent.length) : now);
    },
  });
  const ready = !blocked && text.trim() !== '';
  function send() {
    if (ready && !sending.isPending) sending.mutate(text);
    field.current?.focus();
  }

  return (
    <>
      <ErrorNotice error={sending.error} />
      <Form className="composer" onSubmit={send}>
        <textarea
          ref={field}
          aria-label="Message"
          placeholder={placeholder}
          // On a phone the keyboard would cover the conversation.
          autoFocus={matchMedia('(pointer: fine)').matches}
          rows={Math.min(8, text.split('\n').length)}
          value={text}
          onChange={(event) => write(event.target.value)}
          onKeyDown={(event) => {
            if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
            event.preventDefault();
            send();
          }}
        />
        <div className="composer-bar">
          <div className="grow">{children}</div>
          <small className="composer-keys">
            <kbd>Shift</kbd> <kbd>Enter</kbd> for a new line
          </small>
          {action}
          <Button type="submit" variant="primary" icon={ArrowUp} busy={sending.isPending} disabled={!ready}>
            Send
          </Button>
        </div>
      </Form>
    </>
  );
}
