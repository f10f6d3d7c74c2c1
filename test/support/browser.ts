/**
 * The page in Chromium. It shows its progress bar from the very event that starts some work until the outcome is drawn.
 * So each helper that acts ends with `idle`, and after any other action that starts work a test must call that itself.
 */
import { existsSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { AxeBuilder } from '@axe-core/playwright';
import { chromium } from 'playwright-core';
import readWorkbook from 'read-excel-file/node';
import { afterAll, expect, onTestFinished } from 'vitest';

const executablePath =
  process.env.CHROMIUM ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, 'chromium'))
    .find(existsSync);
const browser = await chromium.launch({ executablePath });
afterAll(() => browser.close());

export const SCREENS = [
  ['a wide light', { viewport: { width: 1100, height: 800 } }],
  ['a narrow dark', { viewport: { width: 375, height: 700 }, colorScheme: 'dark' }],
];

/** A tab that fails its test on any script error, breach of the content policy, or request to another host. */
export async function openTab(server, path, options) {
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

export async function openPage(server, options) {
  const page = await openTab(server, '/explore', options);
  await idle(page);
  return page;
}

/** The page has been drawn, and waits for nothing from the service. */
export const idle = (page) => page.locator('.progress[hidden]').waitFor({ state: 'attached' });

/** The browser has stored or removed what it was asked to. */
export const stored = (page) => page.locator('footer[aria-busy=false]').waitFor();

export async function reload(page) {
  await stored(page);
  await page.reload();
  await idle(page);
}

/** Keeps the requests for a URL from the service until the function that it gives is called. */
export async function holdBack(page, url) {
  let release: () => void;
  const released = new Promise<void>((resolve) => {
    release = resolve;
  });
  await page.route(url, (route) => released.then(() => route.fallback()));
  return release;
}

export const button = (page, name) => page.getByRole('button', { name, exact: true }).first();

export async function press(page, name) {
  await button(page, name).click();
  await idle(page);
}

/** Tabs to the target, in at most so many presses, and presses the keys there. */
export async function keysAt(page, target, keys, most = 200) {
  for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
    expect(presses).toBeLessThan(most);
    await page.keyboard.press('Tab');
  }
  for (const key of keys) await page.keyboard.press(key);
  await idle(page);
}

/** Gives the page its files, by form field, and has them read. What is not text is a workbook. */
export async function choose(page, files, prefix = '') {
  for (const [slot, content] of Object.entries(files)) {
    const name = `${prefix}${slot}.${typeof content === 'string' ? 'csv' : 'xlsx'}`;
    await goTo(page, 'Files');
    await page.setInputFiles(`#file-${slot}`, {
      name,
      mimeType: 'application/octet-stream',
      buffer: Buffer.from(content),
    });
    await idle(page);
  }
  // A file with the name of the one before it has been read already, and the page has moved on.
  if (await page.getByRole('heading', { name: 'Bring your files' }).isVisible()) await press(page, 'Read the files');
}

/** axe finds nothing, and nothing is wider than the screen. */
export async function expectSound(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(
    page.viewportSize().width,
  );
}

export async function goTo(page, step) {
  await page.getByRole('navigation').getByRole('button', { name: step }).click();
  await idle(page);
}

/** Takes the option of a question that has these words. */
export async function answer(page, words) {
  await page.getByRole('button', { name: words }).first().click();
  await idle(page);
}

export async function run(page) {
  await press(page, /^(Run|Run again|Fill the free seats)$/);
  expect(await page.locator('#trouble').allInnerTexts()).toEqual([]);
  await page.getByText('What people got').waitFor();
}

/** Fills in the form of a rule or a late change, by its labels, and gives what it says against that. */
async function submit(page, fields, verb) {
  for (const [label, value] of Object.entries(fields)) await page.getByLabel(label, { exact: true }).fill(value);
  await press(page, verb);
  return page.locator('form [role=alert]').innerText();
}

export async function tryRule(page, kind, fields) {
  await goTo(page, 'Rules');
  await press(page, 'Rules');
  await page.getByLabel('Kind of rule').selectOption(kind);
  return submit(page, fields, 'Add the rule');
}

export async function addRule(page, kind, fields) {
  expect(await tryRule(page, kind, fields)).toBe('');
}

export async function publish(page) {
  await goTo(page, 'Changes');
  await press(page, 'Yes, they have been told');
}

export async function tryChange(page, kind, fields) {
  await press(page, kind);
  return submit(page, fields, 'Make the change');
}

export async function change(page, kind, fields) {
  expect(await tryChange(page, kind, fields)).toBe('');
}

/** The large numbers, by name. */
export async function figures(page) {
  const texts = await page.locator('.figures > div').allInnerTexts();
  return Object.fromEntries(
    texts.map((text) => text.split('\n')).map(([name, count]) => [name, +count.replace(',', '')]),
  );
}

/** The cells of the rows that a table shows. */
export async function rowsOf(page, name) {
  const table = page.getByRole('region', { name, exact: true });
  await table.waitFor();
  return table
    .locator('tbody tr')
    .evaluateAll((rows) => rows.map(({ cells }) => Array.from(cells, (cell) => cell.textContent.trim())));
}

export async function downloaded(page, name) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, name)]);
  return readFileSync(await download.path());
}

/** The workbook's rows by sheet, and its applicants by name and then by column. */
export async function workbookOf(page) {
  const all = await readWorkbook(await downloaded(page, 'Download the workbook'));
  const sheets = Object.fromEntries(all.map(({ sheet, data }) => [sheet, data]));
  const [labels, ...rows] = sheets.Applicants;
  const applicants = rows.map((row) => [row[0], Object.fromEntries(labels.map((label, at) => [label, row[at]]))]);
  return { sheets, applicants: Object.fromEntries(applicants) };
}

/** From the workbook: each applicant's place, or its places as lines. */
export async function placesOf(page) {
  const { applicants } = await workbookOf(page);
  return Object.fromEntries(Object.entries(applicants).map(([id, row]) => [id, row.Place ?? row.Places ?? null]));
}

export async function openRun(page, buffer) {
  await goTo(page, 'Files');
  await page.getByLabel('Open a saved run').setInputFiles({ name: 'run.json', mimeType: 'application/json', buffer });
  await idle(page);
}
