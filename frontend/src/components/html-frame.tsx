import { useEffect, useState } from 'react';
import { useTheme } from '@/lib/theme';

function themedPage(html: string, theme: string): string {
  const styles = [...document.querySelectorAll('link[rel=stylesheet], style[data-vite-dev-id]')];
  return `<html lang="en" class="framed" data-theme="${theme}">${styles.map((style) => style.outerHTML).join('')}<body class="prose">${html}`;
}

/**
 * Shows HTML that a report made, in a frame that runs no script and submits no form. It has this
 * page's origin only so that its height can be read.
 *
 * @param themed gives a fragment the app's look; otherwise it appears as in a mail client
 */
export function HtmlFrame({ title, html, themed }: { title: string; html: string; themed?: boolean }) {
  const theme = useTheme();
  const [content, setContent] = useState<HTMLElement>();
  const [height, setHeight] = useState(0);
  useEffect(() => {
    if (!content) return;
    const observer = new ResizeObserver(() => setHeight(content.offsetHeight));
    observer.observe(content);
    return () => observer.disconnect();
  }, [content]);

  return (
    <iframe
      title={title}
      className={themed ? 'html-frame' : 'html-frame paper'}
      style={{ height }}
      sandbox="allow-same-origin allow-popups allow-popups-to-escape-sandbox"
      srcDoc={`<!doctype html><base target="_blank">${themed ? themedPage(html, theme) : html}`}
      onLoad={(event) => setContent(event.currentTarget.contentDocument?.documentElement)}
    />
  );
}
