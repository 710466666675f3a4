import { Webhook } from 'lucide-react';
import { useState } from 'react';
import { Navigate } from 'react-router';
import { Button } from '@/components/button';
import { Copyable } from '@/components/copyable';
import { FormDialog } from '@/components/dialog';
import { EmptyState } from '@/components/empty-state';
import { Section } from '@/components/page';
import { route } from '@/lib/api';
import { rotateWebhook } from './api';
import { curlLine } from './curl-line';
import { useOpenReport } from './open-report';
import { withWebhook } from './source';

export function WebhookTab() {
  const { report, draft, editable } = useOpenReport();
  const [rotating, setRotating] = useState(false);
  if (!editable) return <Navigate replace to={route`/reports/${report.id}`} />;
  if (!report.webhook_url) {
    const turnOn = (
      <Button busy={draft.saving} onClick={() => draft.replaceAndSave(withWebhook(draft.text))}>
        Add it and save
      </Button>
    );
    return (
      <EmptyState icon={Webhook} title="The webhook is off" action={turnOn}>
        With <code>webhook: true</code> in its definition, this report gets a secret URL that other systems
        call to start it.
      </EmptyState>
    );
  }
  return (
    <div className="stack reading">
      <Section
        title="URL"
        description="Anyone who has it can start this report, without signing in."
        action={<Button onClick={() => setRotating(true)}>Rotate URL</Button>}
      >
        <Copyable label="Webhook URL" text={report.webhook_url} />
      </Section>
      <Section
        title="Try it"
        description="JSON, form and query values replace the parameters of the same name."
      >
        <Copyable label="Command" text={curlLine(report.webhook_url, report.parameters)} />
      </Section>
      <p className="muted">
        To turn the webhook off, remove <code>webhook: true</code> from the definition.
      </p>
      {rotating && (
        <FormDialog
          danger
          title="Rotate the URL?"
          description="The old URL stops working at once. Give the new one to everything that calls this report."
          submit="Rotate"
          action={() => rotateWebhook(report.id)}
          onClose={() => setRotating(false)}
        />
      )}
    </div>
  );
}
