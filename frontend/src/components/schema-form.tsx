import './schema-form.css';
import { Plus, X } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { showValue, type Value } from '@/lib/json';
import { asList, asNumber, isValues, labelOf, type Schema, type Values } from '@/lib/schema';
import { Button, IconButton } from './button';
import { LinesField, SelectField, TextField } from './form';

const PROSE = /^(body|content|query|yaml|(\w+ )?text)$/i;
const NUMBERS = { integer: '-?(0|[1-9]\\d*)', number: '-?(0|[1-9]\\d*)(\\.\\d+)?([eE][+\\-]?\\d+)?' };

interface InputProps {
  label: string;
  schema: Schema;
  required: boolean;
  value: Value | undefined;
  /** Undefined leaves the field out. */
  onChange: (value: Value | undefined) => void;
}

const textOf = (value: Value | undefined) => (value == null ? '' : showValue(value));

const rowsFor = (text: string, least: number) => Math.min(16, Math.max(least, text.split('\n').length));

function Text({ label, schema, required, value, onChange }: InputProps) {
  const text = textOf(value);
  // Decided once, so that the control is not swapped under the cursor.
  const [long] = useState(PROSE.test(label) || text.includes('\n') || text.length > 100);
  const props = {
    label,
    required,
    help: schema.description,
    value: text,
    onChange: (event: { target: { value: string } }) => onChange(event.target.value),
  };
  return long ? <LinesField rows={rowsFor(text, 5)} {...props} /> : <TextField {...props} />;
}

function Choice({ label, schema, required, value, onChange, options }: InputProps & { options: Value[] }) {
  return (
    <SelectField
      label={label}
      help={schema.description}
      required={required}
      value={textOf(value)}
      onChange={(event) => onChange(options.find((option) => showValue(option) === event.target.value))}
    >
      <option value="">Not set</option>
      {options.map((option) => (
        <option key={showValue(option)} value={showValue(option)}>
          {option === true ? 'Yes' : option === false ? 'No' : showValue(option)}
        </option>
      ))}
    </SelectField>
  );
}

function Lines({ label, schema, required, value, onChange }: InputProps) {
  const [text, setText] = useState(() => asList(value).map(showValue).join('\n'));
  return (
    <LinesField
      label={label}
      help={`${schema.description?.replace(/\.?$/, '. ') ?? ''}One on each line.`}
      required={required}
      rows={rowsFor(text, 1)}
      value={text}
      onChange={({ target }) => {
        const lines = target.value.split('\n').flatMap((line) => line.trim() || []);
        setText(target.value);
        onChange(lines.length > 0 ? lines : undefined);
      }}
    />
  );
}

function Group({ label, schema, children }: Pick<InputProps, 'label' | 'schema'> & { children: ReactNode }) {
  return (
    <fieldset className="schema-group">
      <legend>{label}</legend>
      <div className="stack">
        {schema.description && <small>{schema.description}</small>}
        {children}
      </div>
    </fieldset>
  );
}

interface EntriesProps<Entry> extends Pick<InputProps, 'label' | 'schema'> {
  entries: Entry[];
  blank: Entry;
  onChange: (entries: Entry[]) => void;
  children: (entry: Entry, replace: (entry: Entry) => void, label: string) => ReactNode;
}

function Entries<Entry>({ label, schema, entries, blank, onChange, children }: EntriesProps<Entry>) {
  return (
    <Group label={label} schema={schema}>
      {entries.map((entry, index) => (
        // The length is in the key, so that no entry inherits the typed text of one that was removed.
        <div key={`${index} of ${entries.length}`} className="schema-entry">
          {children(entry, (changed) => onChange(entries.with(index, changed)), `${label} ${index + 1}`)}
          <IconButton
            icon={X}
            label={`Remove ${label} ${index + 1}`}
            onClick={() => onChange(entries.toSpliced(index, 1))}
          />
        </div>
      ))}
      <Button icon={Plus} aria-label={`Add to ${label}`} onClick={() => onChange([...entries, blank])}>
        Add
      </Button>
    </Group>
  );
}

/** Digits become a number, unless the entry began as text: "007" may be a code. */
function NamedValues({ label, schema, value, onChange }: InputProps) {
  const [entries, setEntries] = useState(() =>
    Object.entries(isValues(value) ? value : {}).map(([name, held]) => ({
      name,
      held,
      isText: typeof held === 'string',
    })),
  );
  function change(changed: typeof entries) {
    setEntries(changed);
    onChange(
      changed.length > 0 ? Object.fromEntries(changed.map(({ name, held }) => [name, held])) : undefined,
    );
  }
  const blank = { name: '', held: '', isText: false };
  return (
    <Entries label={label} schema={schema} entries={entries} blank={blank} onChange={change}>
      {(entry, replace) => (
        <>
          <TextField
            label="Name"
            required
            value={entry.name}
            onChange={({ target }) => replace({ ...entry, name: target.value })}
          />
          <TextField
            label="Value"
            value={textOf(entry.held)}
            onChange={({ target }) =>
              replace({ ...entry, held: entry.isText ? target.value : asNumber(target.value) })
            }
          />
        </>
      )}
    </Entries>
  );
}

function Input(props: InputProps) {
  const { label, schema, required, value, onChange } = props;
  const { type, items = { type: 'string' } } = schema;
  const blank = items.type === 'object' ? {} : null;
  switch (type) {
    case 'string':
      return schema.enum ? <Choice {...props} options={schema.enum} /> : <Text {...props} />;
    case 'boolean':
      return <Choice {...props} options={[true, false]} />;
    case 'integer':
    case 'number':
      return (
        <TextField
          label={label}
          help={schema.description}
          required={required}
          pattern={NUMBERS[type]}
          title={type === 'integer' ? 'A whole number' : 'A number'}
          value={textOf(value)}
          onChange={({ target }) => onChange(target.value ? asNumber(target.value) : undefined)}
        />
      );
    case 'array':
      if (items.type === 'string' && !items.enum) return <Lines {...props} />;
      return (
        <Entries<Value>
          label={label}
          schema={schema}
          entries={asList(value)}
          blank={blank}
          onChange={(entries) => onChange(entries.length > 0 ? entries : undefined)}
        >
          {(entry, replace, name) => (
            <Input
              label={name}
              schema={items}
              required
              value={entry}
              onChange={(to) => replace(to ?? blank)}
            />
          )}
        </Entries>
      );
    case 'object':
      if (!schema.properties) return <NamedValues {...props} />;
      return (
        <Group label={label} schema={schema}>
          <SchemaFields schema={schema} value={isValues(value) ? value : {}} onChange={onChange} />
        </Group>
      );
  }
}

interface SchemaFieldsProps {
  schema: Schema;
  value: Values;
  onChange: (value: Values) => void;
  /** For a part of an input, such as defaults: nothing is required, and an emptied field is left out. */
  partial?: boolean;
}

/**
 * A field for each property of a tool's input, to put in a form. A field that is left alone keeps its
 * value exactly. Give it a new `key` to start from another value.
 */
export function SchemaFields({ schema, value, onChange, partial }: SchemaFieldsProps) {
  function change(name: string, changed: Value | undefined) {
    const others = Object.fromEntries(Object.entries(value).filter(([other]) => other !== name));
    onChange(changed === undefined || (partial && changed === '') ? others : { ...value, [name]: changed });
  }
  return Object.entries(schema.properties ?? {}).map(([name, property]) => (
    <Input
      key={name}
      label={labelOf(name)}
      schema={property}
      required={!partial && Boolean(schema.required?.includes(name))}
      value={value[name]}
      onChange={(changed) => change(name, changed)}
    />
  ));
}
