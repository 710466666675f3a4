export const ID_PATTERN = '[a-z0-9_\\-]{1,64}';
export const ID_RULE = 'Up to 64 lower-case letters, digits, - and _.';

/** The id that a name suggests, never the reserved `new`. Empty when the name has no Latin letter or digit. */
export function suggestId(name: string): string {
  return name
    .normalize('NFKD')
    .replace(/[\p{M}'’]/gu, '')
    .toLowerCase()
    .replace(/[^a-z0-9_]+/g, '-')
    .replace(/^-/, '')
    .slice(0, 64)
    .replace(/-$/, '')
    .replace(/^new$/, 'new-1');
}
