import { expect } from 'vitest';
import { shows, test } from './browser';
import { PASSWORD, setting } from './server';

test('the set-up link leads to a first run, on a first load under 250 KB', async ({ newVisitor }) => {
  const link = new URL(setting('E2E_SETUP_LINK'));
  const user = await newVisitor({ origin: link.origin });
  const { page } = user;
  await page.goto(link.href);
  await user.fill({ Name: 'Ada Example', Email: 'ada@example.com', Password: PASSWORD });
  await user.audit();
  await user.press('Create account');

  await shows(user.find('region', 'Get started'), 'Connect your data');
  await user.audit();
  const loaded = await page.evaluate(() =>
    performance.getEntries().reduce((sum, entry) => sum + (entry.encodedBodySize ?? 0), 0),
  );
  expect(loaded).toBeGreaterThan(50_000);
  expect(loaded).toBeLessThan(250_000);

  await user.follow('Create a report');
  await user.fill({ Name: 'Sam’s "first": report' });
  await user.press('Create report');
  await page.waitForURL('/reports/sams-first-report');
  await user.press('Add block');
  await user.find('menuitem', 'Loop').click();
  await user.find('region', 'Graph').getByRole('button', { name: 'each_1_line' }).waitFor();
  await user.press('Run');
  await user.fill({ audience: 'O’Brien, Pat' });
  await user.confirm('Save and run');

  await shows(user.find('status', 'Run status'), 'Succeeded');
  await shows(
    user.find('article', 'greeting').frameLocator('iframe').locator('body'),
    'Hello, O’Brien, Pat.',
  );

  await user.find('button', /Ada Example/).click();
  await user.find('menuitem', 'Sign out').click();
  await user.find('heading', 'Sign in').waitFor();
  await page.goto(link.href);
  await user.find('heading', 'Sign in').waitFor();
});
