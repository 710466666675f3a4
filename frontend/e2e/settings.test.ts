import { expect } from 'vitest';
import { shows, test } from './browser';
import { addUser, api, PASSWORD, setting } from './server';

test('an integration is tested before and after saving, and its secret never comes back', async ({
  user,
}) => {
  const password = setting('E2E_DATABASE_PASSWORD');
  await user.signIn('/settings');
  await user.press('Add integration');
  await user.press('Database');
  await user.fill({
    Name: 'Sales copy',
    URL: setting('E2E_DATABASE_URL'),
    'User (optional)': setting('E2E_DATABASE_USER'),
    'Password (optional)': 'not the password',
  });
  await user.press('Test connection');
  await shows(user.find('alert'), /password/i);
  await user.fill({ 'Password (optional)': password });
  await user.press('Test connection');
  await shows(user.find('status'), 'PostgreSQL');
  await user.audit();
  await user.confirm('Save');

  await user.choose('Sales copy', 'Edit');
  expect(await user.field('Password (optional)').inputValue()).toBe('');
  await user.fill({ Name: 'Sales replica' });
  await user.confirm('Save');
  await user.press('Test Sales replica');
  await shows(user.find('status'), /sales-copy: .*PostgreSQL/);
  expect(await user.page.content()).not.toContain(password);

  await user.choose('Sales replica', 'Delete');
  await user.confirm('Delete');
  await expect(api('GET', '/integrations/sales-copy')).rejects.toThrow('404');
});

test('a new viewer reads a report once it is shared with their group', async ({
  user: admin,
  newVisitor,
}) => {
  await api('PUT', '/reports/board', 'name: Board\nblocks: [{name: note, type: text, text: Private}]');
  await admin.signIn('/settings/users');
  await admin.press('Add user');
  await admin.fill({ Name: 'Vera', Email: 'admin@example.com', Password: PASSWORD });
  await admin.field('Role').selectOption('Viewer');
  admin.expectRefusal(409);
  await admin.press('Add user');
  await shows(admin.find('alert'), 'admin@example.com');
  await admin.fill({ Email: 'vera@example.com' });
  await admin.confirm('Add user');
  await admin.audit();
  await admin.follow('Groups');
  await admin.press('Add group');
  await admin.fill({ Name: 'Finance' });
  await admin.field('Vera').check();
  await admin.confirm('Save');

  const vera = await newVisitor({ colorScheme: 'dark' });
  vera.expectRefusal(404);
  await vera.signIn('/reports/board', 'vera@example.com');
  await vera.find('heading', 'Report not found').waitFor();

  await admin.follow('Reports');
  await admin.follow('Board');
  await admin.press('Share');
  await admin.field('Add a group or person').selectOption('Finance');
  await admin.field('Access for Finance').waitFor();
  await admin.audit();
  await admin.confirm('Save');

  await vera.follow('Reports');
  await vera.follow('Board');
  await vera.write('Report definition', 'overwritten');
  await shows(vera.find('textbox', 'Report definition'), 'Private');
  expect(await vera.find('button', /^(Save|Run|Share)$/).count()).toBe(0);
  await vera.audit();
});

test('tokens and passwords are managed by their owner, and an ended sign-in keeps typed text', async ({
  user,
}) => {
  const { id } = await addUser('Eddie', 'editor');
  await api('PUT', '/snippets/motto', { source: 'Old' });
  await user.signIn('/settings/tokens', 'eddie@example.com');
  await user.press('New token');
  await user.fill({ Name: 'Deploy' });
  await user.press('Create token');
  const token = await user.find('group', 'Token').innerText();
  await user.confirm('Done');
  expect((await api('GET', '/tokens', undefined, token)).items[0].name).toBe('Deploy');
  await user.press('Revoke Deploy');
  await user.confirm('Revoke');
  await expect(api('GET', '/tokens', undefined, token)).rejects.toThrow('401');

  await user.follow('Account');
  await user.fill({ 'Current password': PASSWORD, 'New password': 'a password of my own' });
  await user.press('Change password');
  await shows(user.find('status'), 'Password changed');

  await user.follow('Snippets');
  await user.follow('motto');
  await user.write('Snippet source', 'New');
  await api('PATCH', `/users/${id}`, { password: 'set by an admin' });
  user.expectRefusal(401);
  await user.press('Save');
  await user.fill({ Password: 'set by an admin' });
  await user.confirm('Sign in');
  await user.press('Save');
  await expect.poll(async () => (await api('GET', '/snippets/motto')).source).toBe('New');
});
