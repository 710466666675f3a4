import { type ChangeEvent, type ReactNode, useId } from 'react';
import { CheckField } from '@/components/form';
import type { Editing, Values } from './values';

type KeyOf<Kind> = { [Key in keyof Values]: Kind extends Values[Key] ? Key : never }[keyof Values];

export type Flag = KeyOf<boolean>;

/** The props that tie a text control to one of the form's values. */
export function textProps({ values, change }: Editing, key: KeyOf<string>) {
  return {
    value: values[key],
    onChange: (event: ChangeEvent<{ value: string }>) => change({ [key]: event.target.value }),
  };
}

export function flagProps({ values, change }: Editing, key: Flag) {
  return {
    checked: values[key],
    onChange: (event: ChangeEvent<HTMLInputElement>) => change({ [key]: event.target.checked }),
  };
}

interface RadiosProps<Choice> {
  label: string;
  help?: ReactNode;
  options: { value: Choice; label: string; help: string }[];
  value: Choice;
  onChange: (value: Choice) => void;
}

export function Radios<Choice>({ label, help, options, value, onChange }: RadiosProps<Choice>) {
  const name = useId();
  return (
    <fieldset className="field">
      <legend>{label}</legend>
      {help && <small>{help}</small>}
      <div className="choices">
        {options.map((option) => (
          <CheckField
            key={option.label}
            type="radio"
            name={name}
            label={option.label}
            help={option.help}
            checked={option.value === value}
            onChange={() => onChange(option.value)}
          />
        ))}
      </div>
    </fieldset>
  );
}

/** The list with or without this item. */
export function toggled(list: string[], item: string, on: boolean): string[] {
  return on ? [...list, item] : list.filter((other) => other !== item);
}
