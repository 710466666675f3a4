import Plotly from 'plotly.js-basic-dist-min';
import { useEffect, useState } from 'react';
import { useTheme } from '@/lib/theme';
import { type Colours, figureOf } from './figure';
import type { ChartSpec } from './spec';

const CONFIG = { displayModeBar: false, showTips: false, doubleClick: false, typesetMath: false } as const;

/** Plotly cannot read `light-dark()`, so the browser resolves each token for it. */
function coloursAt(element: HTMLElement): Colours {
  return (token) => {
    const probe = element.appendChild(document.createElement('span'));
    probe.style.color = `var(--${token})`;
    const { color } = getComputedStyle(probe);
    probe.remove();
    return color;
  };
}

export default function Plot({ spec }: { spec: ChartSpec }) {
  const theme = useTheme();
  const [element, setElement] = useState<HTMLElement | null>(null);
  const [width, setWidth] = useState(0);

  useEffect(() => {
    if (!element) return;
    const observer = new ResizeObserver(() => setWidth(element.clientWidth));
    observer.observe(element);
    return () => {
      observer.disconnect();
      Plotly.purge(element);
    };
  }, [element]);

  useEffect(() => {
    if (!element || width === 0) return;
    const { data, layout } = figureOf(spec, coloursAt(element), width);
    void Plotly.react(element, data, layout, CONFIG);
  }, [element, spec, theme, width]);

  return <div ref={setElement} />;
}
