import type { Data, Layout, LayoutAxis, PlotData } from 'plotly.js-basic-dist-min';
import { type ChartSpec, digitsOf, exactly, numbersOf, roughly, type Series, shareOf } from './spec';

/** Gives the colour that a token such as `muted` has in the current theme, as `rgb(…)`. */
export type Colours = (token: string) => string;

type Axis = Partial<LayoutAxis>;

const DAY = 86_400_000;
const MOST_DOTS_ON_A_LINE = 31;

/** Plotly reads tags and entities in every text that it draws. */
function plain(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** Text that is too long loses its middle, since names often differ only at one end. */
function shortened(text: string, most: number): string {
  const letters = Array.from(text);
  if (letters.length <= most) return text;
  const tail = Math.floor(most / 3);
  return `${letters.slice(0, most - tail - 1).join('')}…${letters.slice(-tail).join('')}`;
}

function wrapped(text: string): string {
  return (text.match(/\S.{0,59}(?=\s|$)|\S{1,60}/gsu) ?? []).map(plain).join('<br>');
}

function hoverTexts(spec: ChartSpec, series: Series): string[] {
  return series.y.map((number, index) => {
    if (number === null) return '';
    const at = series.x[index] ?? '';
    const x = typeof at === 'string' ? at : digitsOf(at);
    const place = spec.x_type === 'datetime' ? `${x.replace('T', ' ')} ${spec.zone}` : x;
    const share = spec.kind === 'pie' ? ` (${shareOf(number, series)})` : '';
    return `${wrapped(place)}<br>${wrapped(series.name)}: <b>${plain(exactly(number) + share)}</b>`;
  });
}

/** Categories go by their position, so that Plotly neither parses nor merges their names. */
function places({ x_type }: ChartSpec, { x }: Series): (string | number)[] {
  return x.map((place, index) => {
    if (x_type === 'category') return `c${index}`;
    return typeof place === 'string' ? place : roughly(place);
  });
}

/** Plotly would fill across a gap, so the fill is a trace of its own that drops to zero around each. */
function fillUnder(x: (string | number)[], y: (number | null)[], colour: string): Partial<PlotData> {
  const corners = x.flatMap((place, index) => {
    const number = y[index];
    if (number == null) return [];
    const [before, after] = [y[index - 1] == null ? [0] : [], y[index + 1] == null ? [0] : []];
    return [...before, number, ...after].map((height) => ({ place, height }));
  });
  return {
    type: 'scatter',
    mode: 'none',
    x: corners.map(({ place }) => place),
    y: corners.map(({ height }) => height),
    fill: 'tozeroy',
    fillcolor: colour.replace(/^rgb\((.*)\)$/, 'rgba($1, 0.18)'),
    hoverinfo: 'skip',
  };
}

function traces(spec: ChartSpec, series: Series, color: string, colours: Colours): Data[] {
  const x = places(spec, series);
  const y = series.y.map((number) => (number === null ? null : roughly(number)));
  const hover = { hoverinfo: 'text' as const, hovertext: hoverTexts(spec, series) };
  switch (spec.kind) {
    case 'pie': {
      const colors = x.map((_, index) => colours(`series-${index}`));
      const marker = { colors, line: { color: colours('raised'), width: 1.5 } };
      const ring = { hole: 0.5, sort: false, direction: 'clockwise', textinfo: 'none' } as const;
      return [{ type: 'pie', labels: x, values: y, marker, ...ring, ...hover }];
    }
    case 'bar':
    case 'stacked': {
      const lie = spec.horizontal ? { x: y, y: x, orientation: 'h' as const } : { x, y };
      return [{ type: 'bar', marker: { color }, ...lie, ...hover }];
    }
    case 'scatter': {
      const marker = { color, size: x.length > 500 ? 4 : 7, opacity: 0.75 };
      return [{ type: 'scatter', mode: 'markers', x, y, marker, ...hover }];
    }
    case 'line':
    case 'area': {
      const alone = (index: number) => y[index - 1] == null && y[index + 1] == null;
      const size = x.map((_, index) => (x.length <= MOST_DOTS_ON_A_LINE || alone(index) ? 6 : 0));
      const marker = { color, size, opacity: 1, line: { width: 0 } };
      const line = { color, width: x.length > 300 ? 1 : 2 };
      const under = spec.kind === 'area' ? [fillUnder(x, y, color)] : [];
      return [...under, { type: 'scatter', mode: 'lines+markers', x, y, marker, line, ...hover }];
    }
  }
}

/** Ticks such as 1.2M, and none between whole numbers. */
function numberTicks(numbers: number[]): Axis {
  const [least, most] = [Math.min(...numbers), Math.max(...numbers)];
  const largest = Math.max(-least, most);
  const shortens = largest >= 10_000 && most - least > largest / 200;
  const few = numbers.every(Number.isInteger) && most - least <= 8 && largest < 10_000;
  return {
    type: 'linear',
    exponentformat: shortens ? 'B' : largest < 1e-6 ? 'e' : 'none',
    ...(few && { dtick: 1 }),
  };
}

function placeTicks(spec: ChartSpec, width: number): Axis {
  const all = spec.series.flatMap(({ x }) => x);
  if (spec.x_type === 'number') return numberTicks(all.map(Number));
  if (spec.x_type === 'category') {
    const names = spec.series[0]?.x.map(String) ?? [];
    const most = spec.horizontal
      ? Math.min(40, Math.floor(width / 20))
      : Math.max(14, Math.floor(90 / names.length));
    return {
      type: 'category',
      categoryarray: names.map((_, index) => `c${index}`),
      range: spec.horizontal ? [names.length - 0.5, -0.5] : [-0.5, names.length - 0.5],
      // @ts-expect-error The published types describe this setting wrongly.
      labelalias: Object.fromEntries(names.map((name, index) => [`c${index}`, plain(shortened(name, most))])),
      ...(spec.horizontal && { dtick: 1 }),
    };
  }
  // Left alone, Plotly would label the hours between a few days, or the milliseconds around one time.
  const distinct = [...new Set(all.map(String))];
  const times = distinct.map((time) => Date.parse(time));
  if (spec.x_type === 'date' && Math.max(...times) - Math.min(...times) <= 12 * DAY) {
    return { type: 'date', tickvals: distinct.sort(), tickformat: '%b %-d\n%Y' };
  }
  return { type: 'date', ...(distinct.length === 1 && { tickvals: distinct, tickformat: '%X\n%b %-d, %Y' }) };
}

export function heightOf({ kind, horizontal, series }: ChartSpec): number {
  if (kind === 'pie') return 240;
  const count = series[0]?.x.length ?? 0;
  const abreast = kind === 'bar' ? series.length : 1;
  return horizontal ? 56 + count * Math.max(20, Math.min(14 + 14 * abreast, 900 / count)) : 320;
}

/** What Plotly needs to draw a chart. The title and legend are the page's own elements. */
export function figureOf(
  spec: ChartSpec,
  colours: Colours,
  width: number,
): { data: Data[]; layout: Partial<Layout> } {
  const font = { family: "'Inter Variable', system-ui, sans-serif", size: 12, color: colours('muted') };
  const axis = (name: string): Axis => ({
    title: { text: plain(shortened(name, 48)), standoff: 10, font },
    automargin: true,
    fixedrange: true,
    ticks: 'outside',
    ticklen: 5,
    tickcolor: 'transparent',
    gridcolor: colours('line'),
    zerolinecolor: colours('line-control'),
  });
  const along: Axis = {
    ...axis(spec.zone ? `${spec.x_label} (${spec.zone})` : spec.x_label),
    ...placeTicks(spec, width),
    showgrid: false,
    zeroline: false,
    ...(spec.x_type !== 'category' && { tickcolor: colours('line-control') }),
  };
  const fromZero = spec.kind !== 'line' && spec.kind !== 'scatter';
  const numbers = numbersOf(spec.series);
  const reach = spec.kind === 'stacked' ? numbers.map((number) => number * spec.series.length) : [];
  const most = Math.max(...spec.series.map(({ x }) => x.length));
  const values: Axis = {
    ...axis(spec.y_label),
    ...numberTicks([...numbers, ...reach, ...(fromZero ? [0] : [])]),
    separatethousands: true,
    rangemode: fromZero ? 'tozero' : 'normal',
  };
  return {
    data: spec.series.flatMap((series, index) => traces(spec, series, colours(`series-${index}`), colours)),
    layout: {
      width,
      height: heightOf(spec),
      font,
      paper_bgcolor: 'transparent',
      plot_bgcolor: 'transparent',
      margin: { t: 8, r: 12, b: 8, l: 12 },
      showlegend: false,
      dragmode: false,
      hovermode: 'closest',
      hoverlabel: {
        align: 'left',
        bgcolor: colours('raised'),
        bordercolor: colours('line-control'),
        font: { ...font, color: colours('text') },
      },
      barmode: spec.kind === 'stacked' ? 'relative' : 'group',
      bargap: spec.horizontal ? 0.28 : Math.max(0.28, 1 - most / 6),
      xaxis: spec.horizontal ? values : along,
      yaxis: spec.horizontal ? along : values,
    },
  };
}
