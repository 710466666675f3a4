import { writeJson } from '@/lib/json';
import type { Parameter } from '@/lib/parameters';

const shellWord = (text: string) => `'${text.replaceAll("'", String.raw`'\''`)}'`;

/** A command that calls a webhook with the parameters' present values. */
export function curlLine(url: string, parameters: Parameter[]): string {
  const values = writeJson(Object.fromEntries(parameters.map(({ name, value }) => [name, value])));
  const body =
    parameters.length > 0 ? ["-H 'Content-Type: application/json'", `-d ${shellWord(values)}`] : [];
  return [`curl -X POST ${shellWord(url)}`, ...body].join(' \\\n  ');
}
