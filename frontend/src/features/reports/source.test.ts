import { expect, test } from 'vitest';
import { curlLine } from './curl-line';
import { lineOfBlock, withBlock, withWebhook } from './source';

const SQL = { type: 'sql', name: 'query', needs: 'database', settings: ['query: select 1'] };
const added = (indent, name) =>
  [`- name: ${name}`, '  type: sql', '  integration: sales', '  query: select 1']
    .map((line) => `${indent}${line}\n`)
    .join('');

test('a block goes at the end of the list, indented like the others, under a free name', () => {
  const before = 'name: R\nblocks:\n- {name: query_1, type: text}\n';
  const after = '\n# Others may call it.\nwebhook: true\n';

  expect(withBlock(before + after, SQL, 'sales')).toEqual({
    source: `${before}\n${added('', 'query_2')}${after}`,
    line: 8,
  });
});

test.each(['name: R', 'name: R\nblocks: []\n', 'name: R\r\nblocks:\r\n'])(
  'the first block of %j',
  (source) => {
    expect(withBlock(source, SQL, 'sales').source).toBe(`name: R\nblocks:\n${added('  ', 'query_1')}`);
  },
);

test('the webhook is turned on once', () => {
  expect(withWebhook('name: R\nwebhook: false\nblocks: []\n')).toBe('name: R\nwebhook: true\nblocks: []\n');
  expect(withWebhook('name: R\n')).toBe('name: R\n\nwebhook: true\n');
});

test('a block is found by its whole name', () => {
  expect(lineOfBlock('name: mail\nblocks:\n  - {name: mail_2}\n  - name: "mail"', 'mail')).toBe(4);
});

test('a value cannot leave its quotes in the curl line', () => {
  expect(curlLine('http://localhost/hook', [{ name: 'who', value: "O'Brien $HOME" }])).toContain(
    String.raw`-d '{"who":"O'\''Brien $HOME"}'`,
  );
});
