export interface Span {
  style: 'plain' | 'block' | 'code' | 'bold' | 'italic' | 'struck' | 'link';
  text: string;
}

const MARKS: [Span['style'], RegExp][] = [
  ['block', /\n*```\n?([^]*?)\n?```\n*/],
  ['code', /`([^`\n]+)`/],
  ['link', /<(?:[^<>|]*\|)?([^<>]+)>/],
  ['bold', /(?<![\w\u200b])\*([^*\n]+)\*(?!\w)/],
  ['italic', /(?<![\w\u200b])_([^_\n]+)_(?!\w)/],
  ['struck', /(?<![\w\u200b])~([^~\n]+)~(?!\w)/],
];
const ANY_MARK = new RegExp(MARKS.map(([, mark]) => mark.source).join('|'));

const unescape = (text: string) =>
  text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');

/** Slack's markup as runs of styled text, near enough for a preview. Styles do not nest. */
export function readMrkdwn(text: string): Span[] {
  // Splitting gives the plain text, then one slot for each mark's group, and so on in turn.
  const parts: (string | undefined)[] = text.split(ANY_MARK);
  return parts.flatMap((part, position) => {
    const style = MARKS[(position % (MARKS.length + 1)) - 1]?.[0] ?? 'plain';
    return part ? [{ style, text: unescape(part) }] : [];
  });
}
