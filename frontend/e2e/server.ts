import { env } from 'node:process';

/** What BrowserTest started. */
export function setting(name: string): string {
  const value = env[name];
  if (!value) throw new Error(`${name} is not set. Run these tests with: mvn test -Dtest='*BrowserTest'`);
  return value;
}

export const ADMIN = setting('E2E_ADMIN_EMAIL');
export const PASSWORD = setting('E2E_PASSWORD');

let adminToken = '';
adminToken = (await api('POST', '/auth/login', { email: ADMIN, password: PASSWORD })).token;

/** Calls the API as the admin, to arrange what a test is not about. A string is sent as YAML. */
export async function api(method: string, path: string, body?: object | string, token = adminToken) {
  const isYaml = typeof body === 'string';
  const response = await fetch(`${setting('E2E_URL')}/api/v1${path}`, {
    method,
    headers: { Authorization: `Bearer ${token}`, 'Content-Type': `application/${isYaml ? 'yaml' : 'json'}` },
    body: isYaml ? body : JSON.stringify(body),
  });
  const text = await response.text();
  if (!response.ok) throw new Error(`${response.status} from ${method} ${path}: ${text}`);
  return text && JSON.parse(text);
}

export function addUser(name: string, role: string) {
  return api('POST', '/users', {
    name,
    email: `${name.toLowerCase()}@example.com`,
    password: PASSWORD,
    role,
  });
}

/** The sink keeps its answers back between `hold` and `release`. */
export async function tellSink(what: 'hold' | 'release') {
  await fetch(`${setting('E2E_SINK_URL')}/${what}`);
}
