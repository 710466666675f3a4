import { expect, test } from 'vitest';
import { readMrkdwn } from './mrkdwn';

const read = (text) => readMrkdwn(text).map(({ style, text }) => `${style}:${text}`);

test('marks become styles', () => {
  expect(read('*Won* <https://example.com|see> ```\na *b*\n```')).toEqual([
    'bold:Won',
    'plain: ',
    'link:see',
    'plain: ',
    'block:a *b*',
  ]);
});

test('escaped values and snake_case stay text', () => {
  expect(read('&lt;!here&gt; &amp;lt; total_won_usd')).toEqual(['plain:<!here> &lt; total_won_usd']);
});
