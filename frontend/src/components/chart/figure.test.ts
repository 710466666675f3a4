import { LosslessNumber } from 'lossless-json';
import { expect, test } from 'vitest';
import { figureOf } from './figure';
import { type ChartSpec, exactly } from './spec';

function figure(changes: Partial<ChartSpec>) {
  const spec: ChartSpec = {
    kind: 'bar',
    title: '',
    description: '',
    x_label: 'x',
    y_label: 'y',
    x_type: 'category',
    zone: '',
    horizontal: false,
    legend: false,
    series: [],
    ...changes,
  };
  return figureOf(spec, () => 'rgb(1, 2, 3)', 700);
}

test('hover has every digit, and a null stays a gap', () => {
  const y = [new LosslessNumber('9007199254740993.50'), null];
  expect(figure({ series: [{ name: 'total', x: ['a', 'b'], y }] }).data).toMatchObject([
    { y: [9007199254740994, null], hovertext: ['a<br>total: <b>9,007,199,254,740,993.50</b>', ''] },
  ]);
  expect(exactly(new LosslessNumber('1.25E7'))).toBe('12,500,000');
  expect([-1234.56789, 1e21, 0.00012345].map(exactly)).toEqual(['-1,234.56789', '1e+21', '0.00012345']);
});

test('no label reaches Plotly as markup', () => {
  const text = '<a href="/">&amp;</a>';
  const drawn = JSON.stringify(
    figure({ x_label: text, y_label: text, series: [{ name: text, x: [text], y: [1] }] }),
  );
  expect(drawn).not.toContain('<a');
  expect(drawn.split('&lt;a href=\\"/\\"&gt;&amp;amp;')).toHaveLength(6);
});

test('an area is not filled across a gap', () => {
  const series = [{ name: 'n', x: [1, 2, 3, 4], y: [5, 6, null, 7] }];
  expect(figure({ kind: 'area', x_type: 'number', series }).data[0]).toMatchObject({
    x: [1, 1, 2, 2, 4, 4, 4],
    y: [0, 5, 6, 0, 0, 7, 0],
  });
});

test('dates get a time axis, and bars start at zero', () => {
  const series = [{ name: 'n', x: ['2026-01-01', '2026-03-01'], y: [500, 510] }];
  expect(figure({ x_type: 'date', series }).layout).toMatchObject({
    xaxis: { type: 'date' },
    yaxis: { rangemode: 'tozero' },
  });
});
