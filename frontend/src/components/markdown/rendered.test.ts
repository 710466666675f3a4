import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import Rendered from './rendered';

const html = (text: string) => renderToStaticMarkup(createElement(Rendered, { text }));

test.each([
  ['a <img src=x onerror=alert(1)>', '<p>a &lt;img src=x onerror=alert(1)&gt;</p>'],
  ['<script>alert(1)</script>', '&lt;script&gt;alert(1)&lt;/script&gt;'],
  ['[a](javascript:alert(1)) [b](JaVa&#x53;cript:x) [c](data:text/html,x)', '<p>a b c</p>'],
  ['![plot](https://example.com/p.png?secret)', '<p><span class="muted">[Image: plot]</span></p>'],
  ['~$5 to 6~, 1909198862420847982.50', '<p>~$5 to 6~, 1909198862420847982.50</p>'],
])('%s stays text', (text, expected) => expect(html(text)).toBe(expected));

test('links open apart from the app, and tables keep their alignment', () => {
  expect(html('[a](https://example.com)')).toContain('target="_blank" rel="noreferrer"');
  expect(html('| n |\n|--:|\n| 12.50 |')).toContain('<td style="text-align:right">12.50</td>');
});
