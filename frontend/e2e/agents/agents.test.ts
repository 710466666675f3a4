import { expect } from 'vitest';
import { shows, test } from '../browser';
import { addUser, api, setting } from '../server';

const PIXEL =
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==';

function addSkill(name: string, description: string) {
  return api('POST', '/skills', { source: `---\nname: ${name}\ndescription: ${description}\n---\nSteps.` });
}

async function upload(user, button: string, name: string, mimeType: string, buffer: Buffer) {
  const [chooser] = await Promise.all([user.page.waitForEvent('filechooser'), user.press(button)]);
  await chooser.setFiles({ name, mimeType, buffer });
}

async function save(user) {
  await user.press('Save Changes');
  await shows(user.find('status'), 'All changes saved');
}

test('an agent is set up on a new model, shared, and its usage is counted', async ({ user, newVisitor }) => {
  const model = setting('E2E_MODEL');
  await addSkill('closing', 'Closes the month');
  await addSkill('hiring', 'Hires people');
  await addUser('Vera', 'viewer');

  await user.signIn('/agents');
  await user.follow('Add a model');
  await user.press('Add integration');
  await user.find('button', /compatible/).click();
  await user.press('Add a price');
  await user.fill({
    Name: 'Local',
    'API key (optional)': setting('E2E_MODEL_KEY'),
    'Base URL': setting('E2E_MODEL_URL'),
    'Max 30-day cost (USD, optional)': '12.5',
    'Model 1': model,
    'Input 1': '.25',
    'Output 1': '1.00000000000000000001',
  });
  await user.audit();
  await user.confirm('Save');
  // Saving it again keeps every digit of the price.
  await user.press('Local');
  await user.confirm('Save');
  await user.press('Local');
  expect(await user.field('Output 1').inputValue()).toBe('1.00000000000000000001');
  await user.confirm('Cancel');

  await user.follow('Agents');
  await user.follow('Create an agent');
  await user.fill({ Name: 'Book keeper', 'Max session cost (USD)': '0.5' });
  await upload(user, 'Upload picture', 'face.png', 'image/png', Buffer.from(PIXEL, 'base64'));
  await user.press(model);
  await shows(user.find('region', 'Model & Provider'), `Runs on ${model} through Local`);
  await shows(user.find('region', 'Cost controls'), 'a ceiling of $12.50');
  await user.field('Use Memory').check();
  await user.field('Manage Reports').uncheck();
  await shows(user.find('region', 'Agent Permissions'), '4 / 6 enabled');
  await user
    .find('region', 'Needs approval')
    .getByLabel(/memory/i)
    .first()
    .check();
  await user.press('Add Tool');
  await user.press('Run SQL');
  await user.fill({ 'Row limit': '20' });
  await user.confirm('Add');
  await save(user);
  await shows(user.find('region', 'Tools'), 'Row limit: 20');

  // Skills are saved at once, and the role is not saved with them.
  await user.fill({ Role: 'You know the books.' });
  await user.field('Use only the skills selected below').check();
  await user.field('closing').check();
  const saved = () => api('GET', '/agents/book-keeper');
  await expect.poll(saved).toMatchObject({ skills: ['closing'], role: '' });
  await save(user);
  expect(await saved()).toMatchObject({
    role: 'You know the books.',
    skills: ['closing'],
    approvals: [expect.stringContaining('memory')],
    avatar_url: expect.any(String),
    max_session_cost_usd: 0.5,
    tools: [{ tool: 'run_sql', integration: 'warehouse', defaults: { row_limit: 20 } }],
  });

  await upload(
    user,
    'Upload .md',
    'Fiscal Year.md',
    'text/markdown',
    Buffer.from('The year starts in February.'),
  );
  await user.press('Edit fiscal-year');
  await user.fill({ Text: 'A mistake.' });
  await user.confirm('Save');
  await user.press('History of fiscal-year');
  await user.press('Version 1');
  await shows(user.find('table', 'Versions'), 'Human');
  await user.confirm('Restore version 1');
  await user.audit();

  await user.press('Share');
  await user.field('Add a group or person').selectOption({ index: 1 });
  await user.field('Access for Vera').waitFor();
  await user.confirm('Save');

  const { id } = await api('POST', '/conversations', { agent: 'book-keeper', message: 'When do we start?' });
  await expect.poll(() => api('GET', `/conversations/${id}`)).toMatchObject({ status: 'idle' });
  await user.follow('Usage');
  await shows(user.find('table', 'Usage by agent'), /Book keeper\s+1\s+1\s+1,200 \/ 30\s+\$0.00033/);
  await shows(user.find('region', 'Model integrations'), '$0.00033 of $12.50');
  await user.audit();

  const vera = await newVisitor({ viewport: { width: 390, height: 800 } });
  await vera.signIn('/agents', 'vera@example.com');
  await vera.follow('Book keeper');
  await shows(vera.find('region', 'Usage'), new RegExp(`Last Run .* \\$0.00033 · ${model}`));
  expect(await vera.field('Role').isDisabled()).toBe(true);
  expect(await vera.find('button', /^(Save Changes|Share|Add Tool|New Memory)$/).count()).toBe(0);
  expect(await vera.find('main').evaluate((main) => main.scrollWidth)).toBeLessThanOrEqual(390);
});

test("an edit outlives a refusal, a wrong click and someone else's save", async ({ user }) => {
  await api('PUT', '/agents/scout', { name: 'Scout' });
  await user.signIn('/agents/scout');
  user.expectRefusal(400);
  await user.fill({ Role: 'Mine', 'Allowed recipients': 'sam' });
  await user.press('Save Changes');
  await shows(user.find('alert'), 'cannot be an allowed recipient');
  await user.follow('Home');
  await user.confirm('Keep editing');
  await user.fill({ 'Allowed recipients': 'sam@example.com' });

  user.expectRefusal(412);
  await api('PUT', '/agents/scout', { name: 'Scout', role: 'Theirs', max_turns: 7 });
  await user.press('Save Changes');
  await shows(user.find('alert'), 'someone else changed the role while');
  await user.press('Keep mine');
  await save(user);
  expect(await api('GET', '/agents/scout')).toMatchObject({
    role: 'Mine',
    max_turns: 7,
    guardrails: { allowed_recipients: ['sam@example.com'] },
  });

  await user.choose('Scout', 'Delete agent');
  await user.confirm('Delete');
  await expect(api('GET', '/agents/scout')).rejects.toThrow('404');
});

test('a price is added, found and reset', async ({ user }) => {
  await user.signIn('/settings/prices');
  await user.press('Add price');
  await user.fill({ Model: 'acme/small', Input: '0.075', Output: '2' });
  await user.confirm('Save');
  await user.fill({ 'Search models': 'ACME' });
  await shows(user.find('table', 'Model prices'), /acme\/small\s+Edited\s+\$0.075\s+\$2.00/);
  await user.audit();
  await user.choose('acme/small', 'Reset');
  await user.confirm('Reset');
  await user.find('heading', 'No model matches').waitFor();
});
