import axe from 'axe-core';
import { chromium, type Locator, type Page } from 'playwright-core';
import { test as base, expect } from 'vitest';
import { ADMIN, PASSWORD, setting } from './server';

/** One person's browser. Its test fails on any console error, request to another host or serious axe finding. */
class Visitor {
  readonly faults: string[] = [];
  private readonly expected: RegExp[] = [];

  constructor(
    readonly page: Page,
    origin: string,
  ) {
    page.on('pageerror', (error) => this.faults.push(error.stack));
    page.on('console', (message) => {
      const isExpected = this.expected.some((pattern) => pattern.test(message.text()));
      if (message.type() === 'error' && !isExpected)
        this.faults.push(`${message.text()} ${message.location().url}`);
    });
    page.on('request', (request) => {
      if (!request.url().startsWith(`${origin}/`)) this.faults.push(`Requested ${request.url()}`);
    });
  }

  /** Chromium logs every refused request as an error, even one that the test provokes. */
  expectRefusal(status: number) {
    this.expected.push(new RegExp(`^Failed to load resource.* status of ${status}`));
  }

  /** The open dialog if there is one, since the page behind it cannot be used. */
  private get front(): Locator {
    return this.page.locator('body:not(:has([role=dialog])), [role=dialog]').last();
  }

  find(role: Parameters<Page['getByRole']>[0], name?: string | RegExp): Locator {
    return this.front.getByRole(role, { name, exact: true });
  }

  field(label: string): Locator {
    return this.front.getByLabel(label, { exact: true });
  }

  press(button: string) {
    return this.find('button', button).click();
  }

  /** Presses a dialog's button and waits for the dialog to close. */
  async confirm(button: string) {
    await this.press(button);
    await this.page.getByRole('dialog').waitFor({ state: 'detached' });
  }

  follow(link: string) {
    return this.find('link', link).last().click();
  }

  async choose(menuOf: string, item: string) {
    await this.press(`Actions for ${menuOf}`);
    await this.find('menuitem', item).click();
  }

  async fill(fields: Record<string, string>) {
    for (const [label, value] of Object.entries(fields)) await this.field(label).fill(value);
  }

  /** Replaces an editor's text as a paste would. */
  async write(editor: string, text: string) {
    await this.find('textbox', editor).press('ControlOrMeta+a');
    await this.page.keyboard.insertText(text);
  }

  async signIn(path: string, email = ADMIN, password = PASSWORD) {
    await this.page.goto(path);
    await this.fill({ Email: email, Password: password });
    await this.press('Sign in');
    await this.find('main').getByRole('button', { name: 'Sign in' }).waitFor({ state: 'detached' });
  }

  async audit() {
    await this.page.evaluate(`window.axe || (() => {${axe.source}})()`);
    const violations: axe.Result[] = await this.page.evaluate(
      `axe.run({ iframes: false, preload: false, resultTypes: ['violations'] }).then((result) => result.violations)`,
    );
    for (const { id, impact, nodes } of violations) {
      if (impact === 'serious' || impact === 'critical')
        this.faults.push(`${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
    }
  }
}

/** Waits until the element has this text. */
export async function shows(element: Locator, text: string | RegExp) {
  await expect.poll(async () => (await element.allInnerTexts()).join('\n')).toMatch(text);
}

export const test = base.extend({
  browser: [
    // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern
    async ({}, use) => {
      const browser = await chromium.launch({
        executablePath: setting('CHROMIUM'),
        args: ['--disable-gpu', '--disable-quic'],
      });
      await use(browser);
      await browser.close();
    },
    { scope: 'worker' },
  ],
  newVisitor: async ({ browser }, use) => {
    const visitors: Visitor[] = [];
    await use(async ({ origin = setting('E2E_URL'), ...options } = {}) => {
      const context = await browser.newContext({
        baseURL: origin,
        reducedMotion: 'reduce',
        viewport: { width: 1360, height: 900 },
        ...options,
      });
      context.setDefaultTimeout(30_000);
      visitors.push(new Visitor(await context.newPage(), origin));
      return visitors.at(-1);
    });
    const faults = visitors.flatMap((visitor) => visitor.faults);
    await Promise.all(visitors.map((visitor) => visitor.page.context().close()));
    expect(faults).toEqual([]);
  },
  user: async ({ newVisitor }, use) => use(await newVisitor()),
});
