import { readFile } from 'node:fs/promises';
import { expect } from 'vitest';
import { shows, test } from '../browser';
import { addUser, api } from '../server';

// What the model says is scripted in RequestsBrowserTest.

const messenger = {
  name: 'Messenger',
  tools: [{ tool: 'send_email', integration: 'mail' }],
  approvals: ['send_email'],
  permissions: { ask_user_question: true },
};
await api('PUT', '/agents/messenger', messenger);

async function say(user, text: string) {
  await user.field('Message').fill(text);
  await user.field('Message').press('Enter');
}

test('the Analyst loads a skill, queries the sample, shows a chart, streams and is stopped', async ({
  user,
}) => {
  const { page } = user;
  await user.signIn('/requests');
  await user.find('button', 'Agent: Analyst').waitFor();
  await user.field('Message').fill('How do');
  await user.field('Message').press('Shift+Enter');
  await page.keyboard.type('targets look?');
  await page.keyboard.press('Enter');

  const messages = user.find('region', 'Messages');
  await shows(messages, 'AMER leads. <b>Mind</b> [Image: this]');
  await shows(messages, /How do\ntargets look\?\s+Using skill: PipelineReview/);
  expect(await user.find('link', 'PipelineReview').getAttribute('href')).toMatch(/^\/skills\/pipeline/);
  const table = user.find('group', 'Targets');
  await shows(table, /AMER\s+780000\.00\s+1909198862420847982/);
  const download = page.waitForEvent('download');
  await table.getByRole('link', { name: 'Download CSV' }).click();
  expect(await readFile(await (await download).path(), 'utf8')).toContain(
    'AMER,780000.00,1909198862420847982',
  );
  await expect.poll(() => user.find('group', 'Target by region').locator('.point').count()).toBe(3);
  await messages.locator('summary').first().click();
  await shows(user.find('region', 'Input'), 'as ledger\nfrom regions\n');
  await shows(user.find('group', 'Totals'), /^\$0\.\d+\s.*\s3 tools\s4 turns, [\d,]+ tokens\sclaude/);
  await user.audit();

  // The model falls silent midway, so this text can only have come over the bridge.
  await say(user, 'Go on');
  const writing = user.find('article', 'Analyst, writing');
  await shows(writing, 'Taking each region in turn.');
  await expect
    .poll(() => messages.evaluate((box) => box.scrollHeight - box.scrollTop - box.clientHeight))
    .toBeLessThan(2);
  await user.press('Stop');
  await shows(messages, /Taking each region in turn\.[^]*Stopped\./);
  expect(await writing.count()).toBe(0);

  await user.follow('View trace');
  await shows(
    user.find('region', 'Timeline'),
    /Model turn[^]*Read skill[^]*Targets[^]*Create chart[^]*Model turn/,
  );
  await page.getByText('System prompt').click();
  await shows(user.find('main'), 'You answer questions about the sample sales database');
  await user.audit();
});

test('a question is answered by a button, and a mail is edited before it is approved', async ({ user }) => {
  await user.signIn('/requests');
  await user.press('Agent: Analyst');
  await user.find('menuitem', 'Messenger').click();
  await user.find('button', 'Agent: Messenger').waitFor();
  await say(user, 'Mail a target to sam@example.com');
  await user.press('EMEA');

  await shows(user.find('group', 'Email'), /To\s+sam@example\.com\s+Subject\s+Target\s+It is 600,000\./);
  await shows(user.find('region', 'Question'), /Which region\?\s+EMEA/);
  await shows(user.find('navigation', 'Conversations').getByRole('link', { name: /Mail a/ }), 'Waiting');
  await user.audit();
  await user.press('Edit');
  await user.fill({ Subject: 'EMEA target' });
  await user.confirm('Approve');
  await shows(user.find('region', 'Messages'), /EMEA target\s+Approved by [^]*Sent\./);

  user.expectRefusal(409);
  await api('PUT', '/agents/messenger', { ...messenger, active: false });
  await say(user, 'Thank you');
  await shows(user.find('alert'), 'inactive');
  expect(await user.field('Message').inputValue()).toBe('Thank you');
  await api('PUT', '/agents/messenger', messenger);

  await user.choose('this conversation', 'Delete');
  await user.confirm('Delete');
  await expect.poll(() => user.find('link', /Mail a target/).count()).toBe(0);
});

test('a run waits for a person, who rejects its mail, and then shows what its agent found', async ({
  user,
  newVisitor,
}) => {
  await api('PUT', '/reports/triage', {
    name: 'Triage',
    agent: 'messenger',
    prompt: 'Tell oncall@example.com if the alert is real.',
    output: [{ name: 'severity', type: 'enum', values: ['low', 'high'] }],
  });
  const run = await api('POST', '/reports/triage/runs', {});
  await user.signIn(`/runs/${run.id}`);
  await shows(user.find('alert'), 'This run needs a person: Messenger is waiting');
  await user.find('link', 'View chat session').waitFor();
  await user.follow('Open the request');
  await user.find('region', 'Approval').waitFor();

  const { id } = await addUser('Vera', 'viewer');
  const { grants } = await api('GET', '/reports/triage/sharing');
  await api('PUT', '/reports/triage/sharing', { grants: [...grants, { kind: 'user', id, access: 'view' }] });
  const viewer = await newVisitor({ viewport: { width: 390, height: 800 } });
  await viewer.signIn(user.page.url(), 'vera@example.com');
  await shows(viewer.find('region', 'Approval'), 'oncall@example.com');
  expect(await viewer.find('button', /Approve|Reject|Stop|Send/).count()).toBe(0);

  await user.press('Reject');
  await user.fill({ Reason: 'It is only a drill' });
  await user.confirm('Reject');
  await shows(user.find('region', 'Messages'), 'Rejected by');

  await user.follow('Open run');
  await shows(user.find('status', 'Run status'), 'Succeeded');
  await shows(user.find('region', 'Blocks'), /A false alarm\.\s+severity\s+low\s+\$0[^]*2 tools\s3 turns/);
  await user.page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await user.find('button', /^Copy .*severity/).click();
  expect(await user.page.evaluate('navigator.clipboard.readText()')).toMatch(/^\{\{ \w+\.severity \}\}$/);
  await user.audit();

  await user.page.goto('/traces');
  await shows(user.find('table', 'Traces'), 'How do targets look?');
  await user.field('Kind').selectOption('Agent Run');
  await expect.poll(() => user.find('table', 'Traces').getByRole('link').count()).toBe(1);
  await shows(user.find('table', 'Traces'), 'Messenger · Agent Run');
});
