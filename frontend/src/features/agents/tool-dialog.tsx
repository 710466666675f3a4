import { useState } from 'react';
import { FormDialog } from '@/components/dialog';
import { SelectField, TextField } from '@/components/form';
import { Notice } from '@/components/notice';
import { SchemaFields } from '@/components/schema-form';
import type { AttachedTool, Tool } from '@/lib/agents';
import { useIntegrations } from '@/lib/integrations';

interface ToolDialogProps {
  tool: Tool;
  start: AttachedTool;
  /** Whether the tool is on the agent already, which locks its integration. */
  attached: boolean;
  onDone: (tool: AttachedTool) => void;
  onClose: () => void;
}

export function ToolDialog({ tool, start, attached, onDone, onClose }: ToolDialogProps) {
  const fitting = useIntegrations().data?.filter(({ type }) => type === tool.integration_type) ?? [];
  const [chosen, setChosen] = useState(start.integration);
  const [defaults, setDefaults] = useState(start.defaults);
  const current = fitting.find(({ id }) => id === chosen) ?? (fitting.length === 1 ? fitting[0] : undefined);
  const integration = attached ? start.integration : (current?.id ?? null);

  const integrationField = attached ? (
    <TextField
      label="Integration"
      readOnly
      value={fitting.find(({ id }) => id === integration)?.name ?? `${integration ?? ''} (deleted)`}
      help="Locked. To use another, duplicate the tool."
    />
  ) : (
    <SelectField
      label="Integration"
      required
      help="Locked once the tool is added, so the agent cannot go through another account."
      value={integration ?? ''}
      onChange={(event) => setChosen(event.target.value)}
    >
      {!current && <option value="">Choose one</option>}
      {fitting.map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </SelectField>
  );
  return (
    <FormDialog
      title={tool.title}
      submit={attached ? 'Done' : 'Add'}
      action={() => Promise.resolve({ tool: tool.name, integration, defaults }).then(onDone)}
      onClose={onClose}
    >
      {tool.integration_type && integrationField}
      {Object.keys(tool.schema.properties ?? {}).length > 0 && (
        <Notice>
          The fields below are defaults. All are optional, and the agent may override them in a call.
        </Notice>
      )}
      <SchemaFields partial schema={tool.schema} value={defaults} onChange={setDefaults} />
    </FormDialog>
  );
}
