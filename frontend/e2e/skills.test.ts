import { Buffer } from 'node:buffer';
import { expect } from 'vitest';
import { shows, test } from './browser';
import { addUser, api } from './server';

const EDITOR = 'Skill source';

function skill(step: string) {
  return `---\nname: Renewals\ndescription: Posts renewals to #success.\ncategory: Sales\n---\n\n1. ${step}\n`;
}

test('a skill is written, imported over, rolled back and deleted', async ({ user, newVisitor }) => {
  const { page } = user;
  await user.signIn('/skills/new');
  await user.write(EDITOR, skill('List **due** <b>contracts</b>.'));
  await shows(user.find('region', 'Preview'), /Posts renewals to #success\.\s+List due <b>contracts<\/b>/);
  await user.follow('Home');
  await user.confirm('Keep editing');
  await user.press('Save');
  await page.waitForURL('/skills/renewals');
  await shows(user.find('list', 'Sales'), 'Renewals');
  await user.audit();

  user.expectRefusal(400);
  await user.press('Import skills');
  const files = { 'a.md': skill('Call them.'), 'handover.md': 'Hand the account over.', 'c.zip': 'cut' };
  await page.locator('input[type=file]').setInputFiles(
    Object.entries(files).map(([name, text]) => ({
      name,
      mimeType: 'text/plain',
      buffer: Buffer.from(text),
    })),
  );
  await shows(user.find('list', 'Imported files'), /version 2[^]*taken from the text[^]*zip is damaged/);
  await user.audit();
  await user.confirm('Done');
  await shows(user.find('textbox', EDITOR), 'Call them.');

  await user.follow('History');
  await shows(page.locator('ins'), '1. Call them.');
  await user.find('button', /^Version 1/).click();
  await user.press('Roll back to this');
  await user.confirm('Roll back');
  await shows(user.find('list', 'Versions'), /Version 3\s+Human/);
  expect((await api('GET', '/skills/renewals')).body).toContain('**due**');

  await addUser('Sky', 'viewer');
  const viewer = await newVisitor();
  await viewer.signIn('/skills/renewals', 'sky@example.com');
  await shows(viewer.find('main'), 'View only');
  expect(await viewer.find('button', /Save|Import/).count()).toBe(0);

  await user.choose('Renewals', 'Delete skill');
  await user.confirm('Delete');
  await page.waitForURL('/skills');
  expect(await user.find('navigation', 'Skills').innerText()).not.toContain('Renewals');
});
