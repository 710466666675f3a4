import { type ComponentProps, type ReactNode, useId, useState } from 'react';
import { ID_PATTERN, ID_RULE, suggestId } from '@/lib/ids';
import { AMOUNT_PATTERN } from '@/lib/money';

/** Unlike a form action, it leaves the fields as they are after submitting. */
export function Form({
  onSubmit,
  ...rest
}: { onSubmit: (form: FormData) => void } & Omit<ComponentProps<'form'>, 'onSubmit'>) {
  return (
    <form
      className="stack"
      onSubmit={(event) => {
        event.preventDefault();
        event.stopPropagation();
        onSubmit(new FormData(event.currentTarget));
      }}
      {...rest}
    />
  );
}

interface Labelled {
  label: string;
  help?: ReactNode;
}

interface ControlProps {
  id: string;
  className: string;
  'aria-describedby': string | undefined;
}

function Field({ label, help, control }: Labelled & { control: (props: ControlProps) => ReactNode }) {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {control({ id, className: 'input', 'aria-describedby': help ? `${id}-help` : undefined })}
      {help && <small id={`${id}-help`}>{help}</small>}
    </div>
  );
}

export function TextField({ label, help, ...rest }: Labelled & ComponentProps<'input'>) {
  return (
    <Field label={label} help={help} control={(props) => <input autoComplete="off" {...props} {...rest} />} />
  );
}

export function LinesField({ label, help, ...rest }: Labelled & ComponentProps<'textarea'>) {
  return <Field label={label} help={help} control={(props) => <textarea rows={3} {...props} {...rest} />} />;
}

export function SelectField({ label, help, ...rest }: Labelled & ComponentProps<'select'>) {
  return <Field label={label} help={help} control={(props) => <select {...props} {...rest} />} />;
}

/** Makes an input take what `readAmount` reads. Unlike a number input, it does not change under the scroll wheel. */
export const AMOUNT_INPUT = {
  inputMode: 'decimal',
  pattern: AMOUNT_PATTERN,
  title: 'A number, such as 100 or 0.25.',
  autoComplete: 'off',
} as const;

export function NewPasswordField(props: Labelled & ComponentProps<'input'>) {
  return (
    <TextField
      name="password"
      type="password"
      autoComplete="new-password"
      minLength={8}
      help="8 characters or more."
      required
      {...props}
    />
  );
}

export function CheckField({ label, help, ...rest }: Labelled & ComponentProps<'input'>) {
  const id = useId();
  return (
    <div className="check-field">
      <input id={id} type="checkbox" aria-describedby={help ? `${id}-help` : undefined} {...rest} />
      <label htmlFor={id}>{label}</label>
      {help && <small id={`${id}-help`}>{help}</small>}
    </div>
  );
}

/** The fields `name` and `id`. The id follows the name until it is typed in. */
export function NameAndIdFields({ example, idHelp }: { example: string; idHelp: string }) {
  const [name, setName] = useState('');
  const [id, setId] = useState<string>();
  return (
    <>
      <TextField
        label="Name"
        name="name"
        required
        placeholder={example}
        value={name}
        onChange={(event) => setName(event.target.value)}
      />
      <TextField
        label="Id"
        name="id"
        required
        pattern={ID_PATTERN}
        title={ID_RULE}
        spellCheck={false}
        placeholder={suggestId(example)}
        help={`${idHelp} It cannot be changed later.`}
        value={id ?? suggestId(name)}
        onChange={(event) => setId(event.target.value)}
      />
    </>
  );
}
