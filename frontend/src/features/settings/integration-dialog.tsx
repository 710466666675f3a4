import { useMutation } from '@tanstack/react-query';
import { PlugZap } from 'lucide-react';
import { useRef } from 'react';
import { Button } from '@/components/button';
import { FormDialog } from '@/components/dialog';
import { NameAndIdFields, TextField } from '@/components/form';
import { ErrorNotice, Notice } from '@/components/notice';
import { create, request, route } from '@/lib/api';
import { asSentence } from '@/lib/format';
import { textOf } from '@/lib/forms';
import type { Integration } from '@/lib/integrations';
import { refresh } from '@/lib/queries';
import { SettingField } from './integration-fields';
import { type IntegrationType, readIntegration } from './integration-settings';

/** Tests what is saved, or with `read` what is in a form. A failed test is an error like any other. */
export function useConnectionTest() {
  return useMutation({
    mutationFn: async ({ id, read }: { id: string; read?: () => object }) => {
      const { ok, message } = await request<{ ok: boolean; message: string }>(
        'POST',
        route`/integrations/${id}/test`,
        { json: read?.() },
      );
      if (!ok) throw new Error(message);
      return asSentence(message);
    },
  });
}

export function IntegrationDialog({
  type,
  saved,
  onClose,
}: {
  type: IntegrationType;
  saved?: Integration;
  onClose: () => void;
}) {
  const test = useConnectionTest();
  const fields = useRef<HTMLFieldSetElement>(null);
  const idIn = (form: FormData) => saved?.id ?? textOf(form, 'id');

  async function save(form: FormData) {
    test.reset();
    const json = readIntegration(type, form);
    try {
      if (saved) await request('PUT', route`/integrations/${saved.id}`, { json, replaces: saved.version });
      else await create('/integrations', idIn(form), { json });
    } finally {
      await refresh('integrations');
    }
  }

  function testForm() {
    const element = fields.current?.form;
    if (!element?.reportValidity()) return;
    const form = new FormData(element);
    test.mutate({ id: idIn(form), read: () => readIntegration(type, form) });
  }

  return (
    <FormDialog
      title={saved ? `Edit ${saved.name}` : `Add ${type.title}`}
      description="Settings are stored encrypted, and secrets are never shown again."
      submit="Save"
      action={save}
      onClose={onClose}
      aside={
        <Button icon={PlugZap} busy={test.isPending} onClick={testForm}>
          Test connection
        </Button>
      }
      outcome={test.data ? <Notice tone="success">{test.data}</Notice> : <ErrorNotice error={test.error} />}
    >
      <fieldset ref={fields} className="stack" onChange={() => test.reset()}>
        {saved ? (
          <TextField label="Name" name="name" required defaultValue={saved.name} />
        ) : (
          <NameAndIdFields example={type.title} idHelp="Blocks and agents name this as their integration." />
        )}
        {type.fields.map((field) => (
          <SettingField key={field.name} field={field} saved={saved} />
        ))}
      </fieldset>
    </FormDialog>
  );
}
