import { FormDialog } from '@/components/dialog';
import { TextField } from '@/components/form';
import { request, route } from '@/lib/api';
import { textOf } from '@/lib/forms';
import { changeRecipients, type Recipient } from './api';

export function RecipientDialog({ recipient, onClose }: { recipient?: Recipient; onClose: () => void }) {
  function save(form: FormData) {
    const json = {
      name: textOf(form, 'name'),
      email: textOf(form, 'email'),
      slack: textOf(form, 'slack'),
      tags: textOf(form, 'tags').split(','),
    };
    return changeRecipients(
      recipient
        ? request('PUT', route`/recipients/${recipient.id}`, { json })
        : request('POST', '/recipients', { json }),
    );
  }
  return (
    <FormDialog
      title={recipient ? `Edit ${recipient.name}` : 'Add a recipient'}
      description="Give an email address, a Slack member or both."
      submit={recipient?.confirmed === false ? 'Save and confirm' : 'Save'}
      action={save}
      onClose={onClose}
    >
      <TextField label="Name" name="name" required maxLength={200} defaultValue={recipient?.name} />
      <TextField
        label="Email"
        name="email"
        type="email"
        placeholder="sam@example.com"
        defaultValue={recipient?.email ?? ''}
      />
      <TextField
        label="Slack member ID or handle"
        name="slack"
        placeholder="U024BE7LH"
        spellCheck={false}
        help="The ID is the surer one. In Slack, open their profile and choose Copy member ID."
        defaultValue={recipient?.slack ?? ''}
      />
      <TextField
        label="Tags (optional)"
        name="tags"
        placeholder="finance, emea"
        help="With commas between them."
        defaultValue={recipient?.tags.join(', ')}
      />
    </FormDialog>
  );
}
