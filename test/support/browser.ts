import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { chromium } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { serverForTest } from './test-server.ts';

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
const browser = await chromium.launch({ executablePath });
afterAll(() => browser.close());

/** A page on a server of its own. */
export async function open(path, settings, options) {
  return openOn(await serverForTest(settings), path, options);
}

/** A page that fails its test on any script error, breach of the content policy, or request to another host. */
export async function openOn(server, path, options) {
  const context = await browser.newContext(options);
  const page = await context.newPage();
  page.setDefaultTimeout(Number(process.env.PAGE_TIMEOUT ?? 120_000));
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => /Content Security|Trusted/i.test(message.text()) && complaints.push(message.text()));
  await page.route(
    (url) => url.protocol.startsWith('http') && url.origin !== server.url,
    (route) => {
      complaints.push(route.request().url());
      return route.abort();
    },
  );
  onTestFinished(async () => {
    await context.close();
    expect(complaints).toEqual([]);
  });
  await page.goto(server.url + path);
  return page;
}

export const press = (page, name) => page.getByRole('button', { name, exact: true }).first().click();

/** Gives the page its files, by form field, and has them read. What is not text is a workbook. */
export async function choose(page, files, prefix = '') {
  for (const [slot, content] of Object.entries(files)) {
    const name = `${prefix}${slot}.${typeof content === 'string' ? 'csv' : 'xlsx'}`;
    await page.setInputFiles(`#file-${slot}`, {
      name,
      mimeType: 'application/octet-stream',
      buffer: Buffer.from(content),
    });
    await page.getByText(name, { exact: true }).waitFor();
  }
  await press(page, 'Read the files');
}

/** axe finds nothing, and nothing is wider than the screen. */
export async function expectSound(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
    page.viewportSize().width,
  );
}
