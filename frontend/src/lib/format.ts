const UNITS: [Intl.RelativeTimeFormatUnit, number][] = [
  ['day', 86_400_000],
  ['hour', 3_600_000],
  ['minute', 60_000],
];
const WEEK = 7 * 86_400_000;

const relative = new Intl.RelativeTimeFormat('en');
const day = new Intl.DateTimeFormat('en', { dateStyle: 'medium' });
const moment = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'long' });

/** "3 minutes ago" within a week of now, and the date beyond. */
export function formatAge(time: string, now: number): string {
  const distance = Date.parse(time) - now;
  if (Math.abs(distance) > WEEK) return day.format(new Date(time));
  const found = UNITS.find(([, length]) => Math.abs(distance) >= length);
  return found ? relative.format(Math.trunc(distance / found[1]), found[0]) : 'just now';
}

export function formatMoment(time: string): string {
  return moment.format(new Date(time));
}

export function formatDuration(milliseconds: number): string {
  if (milliseconds < 1000) return `${Math.max(0, Math.round(milliseconds))} ms`;
  if (milliseconds < 10_000) return `${(milliseconds / 1000).toFixed(1)} s`;
  const seconds = Math.round(milliseconds / 1000);
  if (seconds < 60) return `${seconds} s`;
  const minutes = Math.floor(seconds / 60);
  return minutes < 60
    ? `${minutes} min ${seconds % 60} s`
    : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

export function formatCount(count: number, one: string, many = `${one}s`): string {
  return `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
}

export function capitalize(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** The server's messages begin in lower case. One that begins with a name, as in "deals, line 3: …", stays so. */
export function asSentence(message: string): string {
  return /^[a-z]+ /.test(message) ? capitalize(message) : message;
}
