import { parseJson, writeJson } from './json';

export const API_ROOT = '/api/v1';

/** A fault in a report or snippet. `line` counts from 1. */
export interface Problem {
  message: string;
  block?: string | null;
  line?: number | null;
}

export interface List<Item> {
  items: Item[];
  next_cursor: string | null;
}

export class ApiError extends Error {
  /** @param status 0 when no answer came */
  constructor(
    message: string,
    readonly status: number,
    readonly problems: Problem[] = [],
  ) {
    super(message);
  }
}

export function hasStatus(error: unknown, status: number): error is ApiError {
  return error instanceof ApiError && error.status === status;
}

interface Options {
  json?: unknown;
  yaml?: string;
  file?: Blob;
  /** The version this write replaces, or 'nothing' when it must create. Anything else gets a 412. */
  replaces?: number | 'nothing';
  signal?: AbortSignal;
}

interface SignIn {
  csrfToken: string;
  onExpired: () => void;
}

let signIn: SignIn | undefined;

export function authorizeRequests(current: SignIn) {
  signIn = current;
}

export async function request<Answer = undefined>(
  method: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE',
  path: string,
  { json, yaml, file, replaces, signal }: Options = {},
): Promise<Answer> {
  const headers = new Headers();
  const body = json === undefined ? yaml : writeJson(json);
  if (body !== undefined) headers.set('Content-Type', `application/${json === undefined ? 'yaml' : 'json'}`);
  if (signIn && method !== 'GET') headers.set('X-CSRF-Token', signIn.csrfToken);
  if (replaces === 'nothing') headers.set('If-None-Match', '*');
  else if (replaces !== undefined) headers.set('If-Match', `"${replaces}"`);

  let response: Response;
  let text: string;
  try {
    response = await fetch(API_ROOT + path, {
      method,
      headers,
      body: file ?? body,
      signal,
      cache: 'no-store',
    });
    text = await response.text();
  } catch {
    throw new ApiError('Rondo cannot be reached. Check your connection and try again.', 0);
  }
  if (response.ok) return (text === '' ? undefined : parseJson(text)) as Answer;
  if (response.status === 401 && signIn && path !== '/auth/session') {
    signIn.onExpired();
    throw new ApiError('Your sign-in had ended. Try again.', 401);
  }
  throw refusal(response.status, text);
}

function refusal(status: number, text: string): ApiError {
  try {
    const { error } = parseJson(text) as { error: { message: string; problems?: Problem[] } };
    return new ApiError(error.message, status, error.problems);
  } catch {
    return new ApiError(`The server answered with status ${status}. Try again in a moment.`, status);
  }
}

/** A path whose values are encoded: route`/reports/${id}`. */
export function route(parts: TemplateStringsArray, ...values: (string | number)[]): string {
  return String.raw(parts, ...values.map((value) => encodeURIComponent(value)));
}

type Filters = Record<string, string | number | null | undefined>;

export function fetchPage<Item>(path: string, filters: Filters): Promise<List<Item>> {
  const query = new URLSearchParams();
  for (const [name, value] of Object.entries(filters)) {
    if (value) query.set(name, String(value));
  }
  return request('GET', `${path}?${query.toString()}`);
}

/** Follows the cursor to the end, so that no list is cut short. */
export async function fetchAll<Item>(path: string, filters: Filters = {}): Promise<Item[]> {
  const items: Item[] = [];
  let cursor: string | null = null;
  do {
    const page: List<Item> = await fetchPage(path, { ...filters, limit: 500, cursor });
    items.push(...page.items);
    cursor = page.next_cursor;
  } while (cursor);
  return items;
}

/** Creates something under a chosen id, and never replaces what already has it. */
export async function create<Answer>(path: string, id: string, body: Options): Promise<Answer> {
  try {
    return await request('PUT', `${path}/${encodeURIComponent(id)}`, { ...body, replaces: 'nothing' });
  } catch (error) {
    throw hasStatus(error, 412) ? idTaken(id) : error;
  }
}

export function idTaken(id: string): ApiError {
  return new ApiError(`The id "${id}" is taken. Choose another.`, 412);
}
