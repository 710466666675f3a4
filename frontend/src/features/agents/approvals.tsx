import { CheckField } from '@/components/form';
import { Section } from '@/components/page';
import type { Tool } from '@/lib/agents';
import { toggled } from './controls';
import type { Editing, Values } from './values';

/** How the agent comes to have a tool. Undefined when it does not. */
function sourceOf(tool: Tool, values: Values): string | undefined {
  if (tool.availability === 'always') return 'Every agent has it.';
  if (tool.permission)
    return values[tool.permission]
      ? `From the permission to ${tool.permission.replaceAll('_', ' ')}.`
      : undefined;
  const attached = values.tools.some((each) => each.tool === tool.name || each.tool === tool.beside);
  return attached ? 'From its tools.' : undefined;
}

export function Approvals({ values, change, catalogue }: Editing & { catalogue: Tool[] }) {
  const held = catalogue.filter((tool) => tool.mutates && sourceOf(tool, values));
  const rank = ({ availability }: Tool) => ['permitted', 'always'].indexOf(availability);
  return (
    <Section
      title="Needs approval"
      count={held.filter(({ name }) => values.approvals.includes(name)).length}
      description="These tools send or change something. A ticked one waits until a person has seen exactly what it would do, and approves, edits or rejects it."
    >
      <div className="panel padded choices">
        {held
          .toSorted((a, b) => rank(a) - rank(b))
          .map((tool) => (
            <CheckField
              key={tool.name}
              label={tool.title}
              help={sourceOf(tool, values)}
              checked={values.approvals.includes(tool.name)}
              onChange={({ target }) =>
                change({ approvals: toggled(values.approvals, tool.name, target.checked) })
              }
            />
          ))}
      </div>
    </Section>
  );
}
