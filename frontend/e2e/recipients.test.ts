import { expect } from 'vitest';
import { shows, test } from './browser';
import { api } from './server';

test('recipients are added, found, grouped and deleted', async ({ user }) => {
  await user.signIn('/settings/recipients');
  await user.press('Add the first one');
  await user.fill({ Name: 'Ana Ortiz', Email: 'ana@example.com', 'Tags (optional)': 'Finance, emea' });
  await user.audit();
  await user.confirm('Save');

  user.expectRefusal(409);
  await user.press('Add recipient');
  await user.fill({ Name: 'Ben Adler', Email: 'ANA@example.com' });
  await user.press('Save');
  await shows(user.find('alert'), 'already a recipient');
  await user.fill({ Email: 'ben@example.com' });
  await user.confirm('Save');

  await user.press('finance');
  await user.find('button', 'Actions for Ben Adler').waitFor({ state: 'detached' });
  await user.fill({ 'Search recipients': 'ben' });
  await user.press('Show everyone');

  await user.press('Add group');
  await user.fill({ Name: 'Sales leads' });
  await user.field('Ana Ortiz').check();
  await user.fill({ 'Find members': 'ben' });
  await user.field('Ben Adler').check();
  await user.confirm('Save');
  await user.audit();

  await user.choose('Ben Adler', 'Delete');
  await user.confirm('Delete');
  await shows(user.find('table', 'Groups of recipients'), /group:sales-leads\s+1/);
  expect((await api('GET', '/recipients?group=sales-leads')).items).toMatchObject([
    { name: 'Ana Ortiz', tags: ['emea', 'finance'] },
  ]);
});
