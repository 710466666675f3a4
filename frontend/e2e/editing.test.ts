import { expect } from 'vitest';
import { shows, test } from './browser';
import { api } from './server';

const EDITOR = 'Report definition';

function report(text: string) {
  return `name: Notes\nblocks:\n  - {name: region, type: parameter, value: EMEA}\n  - {name: note, type: text, text: "${text}"}\n`;
}

test('problems show while typing, and neither leaving nor a conflict loses text', async ({ user }) => {
  const { page } = user;
  const saved = async () => (await api('GET', '/reports/notes')).source;
  await api('PUT', '/reports/notes', report('First'));
  await user.signIn('/reports/new');

  user.expectRefusal(412);
  await user.fill({ Name: 'Notes' });
  await user.press('Create report');
  await shows(user.find('alert'), 'The id "notes" is taken');
  await user.follow('Cancel');
  await user.field('Search reports').fill('note');
  await user.follow('Notes');

  await user.write(EDITOR, report('{{ regoin }}'));
  await shows(user.find('list', 'Problems'), /Did you mean "region"\?\s+Line 4/);
  await shows(page.locator('.cm-lintRange-error'), 'regoin');
  await user.audit();
  await user.follow('Home');
  await user.confirm('Keep editing');

  await user.write(EDITOR, report('Mine in {{ region }}'));
  await user.find('list', 'Problems').waitFor({ state: 'detached' });
  await api('PUT', '/reports/notes', report('Theirs'));
  await page.keyboard.press('ControlOrMeta+s');
  await shows(user.find('alert'), 'someone saved version 2');
  expect(await saved()).toBe(report('Theirs'));
  await user.press('Compare and choose');
  await shows(user.find('textbox', 'Differences'), /Theirs[^]*Mine/);
  await user.confirm('Save mine over it');
  await expect.poll(saved).toBe(report('Mine in {{ region }}'));

  await user.follow('Versions');
  await user.press('Version 1');
  await shows(user.find('textbox', 'Version 1'), 'First');
  await user.audit();
  await user.confirm('Restore as version 4');
  await expect.poll(saved).toBe(report('First'));

  await user.choose('Notes', 'Delete report');
  await user.confirm('Delete');
  await page.waitForURL('/reports');
  await expect(saved()).rejects.toThrow('404');
});

test('a snippet shows its errors in place, and serves templates once saved', async ({ user }) => {
  await user.signIn('/snippets');
  await user.press('New snippet');
  await user.fill({ Id: 'footer' });
  await user.confirm('Create snippet');

  user.expectRefusal(400);
  await user.write('Snippet source', 'Sent by Rondo\n{{ 1 + }}');
  await user.press('Save');
  await shows(user.find('list', 'Problems'), 'Line 2');
  await shows(user.page.locator('.cm-lintRange-error'), '{{ 1 + }}');
  await user.audit();

  await user.write('Snippet source', 'Sent by Rondo {{ 1 + 1 }}');
  await user.press('Save');
  await shows(user.find('status'), 'Version 2');
  const template = await user.find('group', 'Include').innerText();
  expect((await api('POST', '/templates/render', { template })).text).toBe('Sent by Rondo 2');

  await user.choose('footer', 'Delete snippet');
  await user.confirm('Delete');
  await user.find('heading', 'Snippets').waitFor();
  user.expectRefusal(404);
  await user.page.goBack();
  await user.find('heading', 'Snippet not found').waitFor();
});
