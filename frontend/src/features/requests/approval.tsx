import { useMutation } from '@tanstack/react-query';
import { Check, Pencil, X } from 'lucide-react';
import { useState } from 'react';
import { Button } from '@/components/button';
import { FormDialog } from '@/components/dialog';
import { LinesField } from '@/components/form';
import { Loaded } from '@/components/loaded';
import { ErrorNotice } from '@/components/notice';
import { SchemaFields } from '@/components/schema-form';
import { useTools } from '@/lib/agents';
import { textOf } from '@/lib/forms';
import { writeJson } from '@/lib/json';
import { approve, type Conversation, reject, type ToolCall } from './api';
import { Outcome } from './outcome';

interface ApprovalProps {
  conversation: Conversation;
  call: ToolCall;
}

function EditDialog({ conversation, call, onClose }: ApprovalProps & { onClose: () => void }) {
  const tools = useTools();
  const [input, setInput] = useState(call.input ?? {});
  // Without a change it is a plain approval, which the server holds to the preview.
  const edited = writeJson(input) === writeJson(call.input) ? undefined : input;
  return (
    <FormDialog
      title={call.title}
      description="It goes ahead with these values as soon as you approve."
      wide
      submit="Approve"
      action={() => approve(conversation.id, call.number, edited)}
      onClose={onClose}
    >
      <Loaded query={tools}>
        {(all) => {
          const schema = all.find(({ name }) => name === call.tool)?.schema;
          return schema && <SchemaFields schema={schema} value={input} onChange={setInput} />;
        }}
      </Loaded>
    </FormDialog>
  );
}

export function Approval({ conversation, call }: ApprovalProps) {
  const { id, agent_name } = conversation;
  const [dialog, setDialog] = useState<'edit' | 'reject'>();
  const approving = useMutation({ mutationFn: () => approve(id, call.number) });
  const close = () => setDialog(undefined);
  // A preview is made by a dry run, which is no news to whoever approves it.
  const preview = Object.entries(call.preview ?? {}).filter(([name]) => name !== 'dry_run');
  return (
    <section className="panel ask" data-open aria-label="Approval">
      <div className="row">
        <strong>{call.title}</strong>
        {call.integration && <small>through {call.integration}</small>}
        <span className="badge attention">Needs approval</span>
      </div>
      <Outcome tool={call.tool} values={Object.fromEntries(preview)} />
      <ErrorNotice error={approving.error} />
      {conversation.access === 'edit' && (
        <div className="row">
          <Button
            variant="primary"
            icon={Check}
            busy={approving.isPending}
            onClick={() => approving.mutate()}
          >
            Approve
          </Button>
          <Button icon={Pencil} onClick={() => setDialog('edit')}>
            Edit
          </Button>
          <Button icon={X} onClick={() => setDialog('reject')}>
            Reject
          </Button>
        </div>
      )}
      {dialog === 'edit' && <EditDialog conversation={conversation} call={call} onClose={close} />}
      {dialog === 'reject' && (
        <FormDialog
          title={`Reject “${call.title}”?`}
          submit="Reject"
          danger
          action={(form) => reject(id, call.number, textOf(form, 'reason'))}
          onClose={close}
        >
          <LinesField
            label="Reason"
            name="reason"
            help={`Optional. ${agent_name} reads it, and carries on.`}
          />
        </FormDialog>
      )}
    </section>
  );
}
