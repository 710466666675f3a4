import { useNavigate } from 'react-router';
import { request, route } from '@/lib/api';
import { textOf } from '@/lib/forms';
import { showValue, type Value } from '@/lib/json';
import { chosenValues, type Parameter, startingValue, toField } from '@/lib/parameters';
import { FormDialog } from './dialog';
import { PAST_GUARD } from './editor/draft-editor';
import { CheckField, LinesField, SelectField, TextField } from './form';

const fieldName = (parameter: string) => `parameter:${parameter}`;

function ParameterField({ parameter, value }: { parameter: Parameter; value: Value }) {
  const text = toField(parameter, value);
  const named = { label: parameter.label || parameter.name, name: fieldName(parameter.name) };
  const field = { ...named, defaultValue: text, required: parameter.required };
  switch (parameter.kind) {
    case 'boolean':
      return <CheckField {...named} defaultChecked={text !== ''} />;
    case 'list':
      return <LinesField {...field} help="One entry on each line." />;
    case 'choice':
      return (
        <SelectField {...field}>
          {text === '' && <option value="">Choose…</option>}
          {parameter.options?.map(showValue).map((option) => (
            <option key={option} value={option}>
              {option}
            </option>
          ))}
        </SelectField>
      );
    case 'number':
      // Not type="number", whose arrows and validation work in floats.
      return (
        <TextField
          {...field}
          pattern="\s*[+\-]?(\d+\.?\d*|\.\d+)([eE][+\-]?\d+)?\s*"
          title="A number, such as 12.50"
        />
      );
    case 'date':
      return <TextField {...field} type="date" />;
    case 'text':
      return text.includes('\n') ? <LinesField {...field} /> : <TextField {...field} />;
  }
}

interface RunDialogProps {
  report: { id: string; name: string };
  parameters: Parameter[];
  /** A run whose choices the form begins with. */
  earlier?: { parameters: Record<string, Value>; dry_run: boolean };
  /** Given when the report has unsaved changes, which are saved first. */
  save?: () => Promise<void>;
  onClose: () => void;
}

/** Asks for a report's parameters, starts it, and goes to the run. */
export function RunDialog({ report, parameters, earlier, save, onClose }: RunDialogProps) {
  const navigate = useNavigate();
  const earlierValues = earlier?.parameters ?? {};

  async function start(form: FormData) {
    const json = {
      parameters: chosenValues(parameters, earlierValues, (name) => textOf(form, fieldName(name))),
      dry_run: form.has('dry_run'),
    };
    await save?.();
    const run = await request<{ id: string }>('POST', route`/reports/${report.id}/runs`, { json });
    await navigate(route`/runs/${run.id}`, { state: PAST_GUARD });
  }

  return (
    <FormDialog
      title={`Run ${report.name}`}
      description={earlier && 'Runs the latest version of the report, with the values below.'}
      submit={save ? 'Save and run' : 'Run'}
      action={start}
      onClose={onClose}
    >
      {parameters.map((parameter) => (
        <ParameterField
          key={parameter.name}
          parameter={parameter}
          value={startingValue(parameter, earlierValues)}
        />
      ))}
      {parameters.length > 0 && <hr />}
      <CheckField
        label="Dry run"
        name="dry_run"
        defaultChecked={earlier?.dry_run}
        help="Reads data and shows each message, but sends and writes nothing."
      />
    </FormDialog>
  );
}
