/** Where to go after signing in: the wanted path if it is on this site, and otherwise Home. */
export function returnPath(wanted: string | null): string {
  return wanted && /^\/(?![/\\\s])/.test(wanted) ? wanted : '/';
}
