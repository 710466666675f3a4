/** Small edits to a report's YAML that leave the author's layout and comments alone. */

/** A report that runs with no integration. */
export function starterSource(name: string): string {
  return `name: ${JSON.stringify(name)}

# A block runs after the blocks it mentions, wherever it stands.
blocks:
  - name: audience
    type: parameter
    value: team

  - name: greeting
    type: text
    text: |
      Hello, **{{ audience }}**. Today is {{ today() }}.
`;
}

interface BlockExample {
  type: string;
  name: string;
  /** The type of integration that it needs. */
  needs?: string;
  settings: string[];
}

export const BLOCK_EXAMPLES: BlockExample[] = [
  { type: 'sql', name: 'query', needs: 'database', settings: ['query: |', '  select current_date as today'] },
  { type: 'chart', name: 'chart', settings: ['data: query_1', 'kind: bar', 'x: stage', 'y: total'] },
  {
    type: 'agent_step',
    name: 'agent_step',
    settings: ['agent: analyst', 'max_cost_usd: 0.2', 'prompt: |', '  What stands out?'],
  },
  { type: 'api', name: 'call', settings: ['method: GET', 'url: https://example.com/data'] },
  { type: 'text', name: 'note', settings: ['text: |', '  Write **Markdown** here.'] },
  {
    type: 'email',
    name: 'mail',
    needs: 'smtp',
    settings: ['to: sam@example.com', 'subject: Your report', 'body: |', '  Write **Markdown** here.'],
  },
  {
    type: 'slack',
    name: 'post',
    needs: 'slack',
    settings: ['channel: "#general"', 'text: |', '  Your report is ready.'],
  },
  { type: 'parameter', name: 'input', settings: ['value: EMEA'] },
  {
    type: 'if',
    name: 'check',
    settings: [
      'condition: 1 < 2',
      'blocks:',
      '  - name: NAME_holds',
      '    type: text',
      '    text: It holds.',
    ],
  },
  {
    type: 'for',
    name: 'each',
    settings: [
      'each: item',
      `in: "['a', 'b']"`,
      'blocks:',
      '  - name: NAME_line',
      '    type: text',
      '    text: "Entry {{ item }}"',
    ],
  },
];

const isContent = (line: string) => !/^\s*(#|$)/.test(line);

/** Adds a block, under an unused name, after the last one. `line` is its last line. */
export function withBlock(source: string, example: BlockExample, integration?: string) {
  let number = 1;
  while (new RegExp(`\\b${example.name}_${number}\\b`).test(source)) number++;
  const name = `${example.name}_${number}`;
  const settings = [
    `type: ${example.type}`,
    ...(example.needs ? [`integration: ${integration ?? example.needs}`] : []),
    ...example.settings.map((setting) => setting.replace('NAME', name)),
  ];

  const lines = source.trimEnd().split(/\r?\n/);
  let start = lines.findIndex((line) => line.startsWith('blocks:'));
  if (start < 0) start = lines.push('blocks:') - 1;
  if (/^blocks:\s*\[\s*]\s*$/.test(lines[start] ?? '')) lines[start] = 'blocks:';
  const nextKey = lines.findIndex((line, position) => position > start && /^[^\s#-]/.test(line));
  const list = lines.slice(start + 1, nextKey < 0 ? undefined : nextKey);
  const indent = /^ */.exec(list.find(isContent) ?? '  ')?.[0] ?? '';
  const end = start + 2 + list.findLastIndex((line) => /^(\s+\S|-)/.test(line));

  const added = [
    ...(end > start + 1 ? [''] : []),
    `${indent}- name: ${name}`,
    ...settings.map((setting) => `${indent}  ${setting}`),
  ];
  return { source: `${lines.toSpliced(end, 0, ...added).join('\n')}\n`, line: end + added.length };
}

export function withWebhook(source: string): string {
  const setting = /^webhook:.*$/m;
  if (setting.test(source)) return source.replace(setting, 'webhook: true');
  return `${source.trimEnd()}\n\nwebhook: true\n`;
}

/** The line that names a block, counting from 1, or 0. */
export function lineOfBlock(source: string, name: string): number {
  const declares = (line: string) => /[\s{,]name:\s*["']?([^\s"',}]+)/.exec(line)?.[1] === name;
  return source.split('\n').findIndex(declares) + 1;
}
