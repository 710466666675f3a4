import { showValue, type Value } from '@/lib/json';
import { isValues, labelOf, type Values } from '@/lib/schema';

const CODE = ['query', 'yaml', 'diff'];

const isNested = (value: Value) => Array.isArray(value) || isValues(value);

function Shown({ name, value }: { name: string; value: Value }) {
  if (isValues(value)) return <LabelledValues values={value} verbatim />;
  if (value === null || value === '' || (Array.isArray(value) && value.length === 0))
    return <span className="muted">None</span>;
  if (Array.isArray(value)) {
    return (
      <ul data-nested={value.some(isNested)}>
        {value.map((item, index) => (
          <li key={index}>{Array.isArray(item) ? showValue(item) : <Shown name="" value={item} />}</li>
        ))}
      </ul>
    );
  }
  return CODE.includes(name) ? <pre>{showValue(value)}</pre> : showValue(value);
}

/**
 * Every one of the values, whole and under its name.
 *
 * @param verbatim keeps the names as they are, for those that a user chose
 */
export function LabelledValues({ values, verbatim }: { values: Values; verbatim?: boolean }) {
  return (
    <dl className="labelled">
      {Object.entries(values).map(([name, value]) => (
        <div key={name}>
          <dt>{verbatim ? name : labelOf(name)}</dt>
          <dd>
            <Shown name={name} value={value} />
          </dd>
        </div>
      ))}
    </dl>
  );
}
