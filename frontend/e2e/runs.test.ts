import { readFile } from 'node:fs/promises';
import { expect } from 'vitest';
import { shows, test } from './browser';
import { api, setting, tellSink } from './server';

const SINK = setting('E2E_SINK_URL');

test('a webhook starts a report that queries, mails, posts and calls, and the page shows it finish', async ({
  user,
}) => {
  await api(
    'PUT',
    '/reports/pipeline',
    `
name: Pipeline
blocks:
  - {name: region, type: parameter, value: AMER}
  - name: deals
    type: sql
    integration: warehouse
    query: select id, customer, amount from deals where region = '{{ region }}' order by amount
  - {name: hook, type: api, method: POST, url: "${SINK}/deals", json: {rows: "{{ deals.data }}"}}
  - name: mail
    type: email
    integration: mail
    to: sam@example.com
    subject: "{{ region }} pipeline"
    body: "{{ deals.table }}"
  - name: post
    type: slack
    integration: slack
    channel: "#sales"
    text: "{{ deals.data | length }} deals in {{ region }}, filed as {{ hook.data.receipt }}"
`,
  );
  const { page } = user;
  await user.signIn('/reports/pipeline/webhook');
  await user.press('Add it and save');
  const webhook = await user.find('group', 'Webhook URL').innerText();
  await user.audit();

  await tellSink('hold');
  const started = await fetch(webhook, { method: 'POST', body: new URLSearchParams({ region: 'EMEA' }) });
  expect(started.status).toBe(202);
  await page.evaluate('window.neverReloaded = true');
  await user.find('navigation', 'Main').getByRole('link', { name: 'Runs' }).click();
  await user.find('table', 'Runs').getByRole('link', { name: 'Pipeline' }).click();

  const block = (name) => user.find('article', name);
  const node = (name) => user.find('region', 'Graph').getByRole('button', { name });
  await page.getByText('Live', { exact: true }).waitFor();
  await shows(block('mail'), 'Succeeded');
  await shows(block('hook'), 'Running');
  await shows(block('post'), 'Queued');
  await shows(user.find('status', 'Run status'), 'Running');
  await node(/^hook .* Running$/).waitFor();
  await user.audit();

  await tellSink('release');
  await shows(user.find('status', 'Run status'), 'Succeeded');
  await node(/^post .* Succeeded$/).waitFor();
  await shows(block('post'), '2 deals in EMEA, filed as 9007199254740993');
  await shows(block('hook'), '"receipt": 9007199254740993');
  await shows(block('deals'), /1909198862420847982\s+<b>Acme<\/b>\s+12\.50/);
  await shows(block('mail').frameLocator('iframe').getByRole('table'), '<b>Acme</b>');
  await shows(user.find('table', 'Deliveries'), /sam@example.com\s+Email\s+mail\s+Sent/);
  expect(await page.evaluate('window.neverReloaded')).toBe(true);

  const [download] = await Promise.all([page.waitForEvent('download'), user.follow('Download CSV')]);
  expect(await readFile(await download.path(), 'utf8')).toContain('1909198862420847982,<b>Acme</b>,12.50');
  await user.press('Switch to the dark theme');
  await user.audit();

  await user.follow('Open report');
  await user.follow('Webhook');
  await user.press('Rotate URL');
  await user.confirm('Rotate');
  expect(await user.find('group', 'Webhook URL').innerText()).not.toBe(webhook);
});

test('a lost connection is shown and mended, and a run can be cancelled', async ({ user }) => {
  await api('PUT', '/reports/slow', `{name: Slow, blocks: [{name: wait, type: api, url: "${SINK}/slow"}]}`);
  const { page } = user;
  const sockets = [];
  await page.routeWebSocket(/eventbus/, (socket) => sockets.push(socket, socket.connectToServer()));
  await tellSink('hold');
  await user.signIn(`/runs/${(await api('POST', '/reports/slow/runs', {})).id}`);
  await page.getByText('Live', { exact: true }).waitFor();

  await Promise.all(sockets.map((socket) => socket.close()));
  await page.getByText('Connection lost').waitFor();
  await page.getByText('Live', { exact: true }).waitFor();

  await user.press('Cancel run');
  await shows(user.find('status', 'Run status'), 'Cancelled');
  await tellSink('release');
  await user.press('Run again');
  await user.confirm('Run');
  await shows(user.find('status', 'Run status'), 'Succeeded');
});

test('a dry run takes typed parameters, and one failure among hundreds of entries is found on a phone', async ({
  newVisitor,
}) => {
  await api(
    'PUT',
    '/reports/invoices',
    `
name: Invoices
blocks:
  - {name: price, label: Price, type: parameter, kind: number, value: 1}
  - {name: plan, label: Plan, type: parameter, kind: choice, options: [basic, gold], value: basic}
  - {name: final, label: Final, type: parameter, kind: boolean, value: false}
  - name: each
    type: for
    each: n
    in: range(300)
    blocks:
      - {name: share, type: text, text: "{{ 1 / (n - 250) }}"}
      - name: invoice
        type: email
        integration: mail
        to: "customer{{ n }}@example.com"
        subject: "{{ plan }} at {{ price }}{{ ', final' if final }}"
        body: "{{ share }}"
`,
  );
  const user = await newVisitor({ viewport: { width: 390, height: 800 } });
  await user.signIn('/reports/invoices');
  await user.press('Run');
  await user.fill({ Price: '1909198862420847982.50' });
  await user.field('Plan').selectOption('gold');
  await user.field('Final').check();
  await user.field('Dry run').check();
  await user.audit();
  await user.confirm('Run');

  await shows(user.find('status', 'Run status'), 'Failed');
  await user.find('button', /^Entry \[0\] /).click();
  await shows(
    user.find('article', 'invoice[0]'),
    /Held back by the dry run[^]*gold at 1909198862420847982\.50, final/,
  );
  await user.field('Only problems (1)').check();
  await user.find('button', /^Entry \[250\] /).click();
  await shows(user.find('article', 'share[250]'), /zero/);
  await shows(user.find('article', 'invoice[250]'), 'It depends on "share[250]", which failed.');
  expect(await user.find('main').evaluate((main) => main.scrollWidth)).toBeLessThanOrEqual(390);
  await user.audit();

  await user.press('Menu');
  await user.follow('Home');
  await shows(user.find('table', 'Failed runs'), 'Invoices');
});
