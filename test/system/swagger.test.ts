import { expect, test } from 'vitest';
import { OPERATIONS } from '../../src/operations/index.ts';
import { ImportRequest, USUAL_FIELDS } from '../../src/operations/routes/instances/import-schema.ts';
import { button, openTab } from '../support/browser.ts';
import { serverForTest } from '../support/test-server.ts';

/** Swagger UI works through the whole document for each route that is opened, so tabs share them out. */
const TABS = 2;

async function expectExecuteToWork(server, operations) {
  const page = await openTab(server, '/');
  expect(await page.getByRole('link', { name: 'explorer' }).getAttribute('href')).toBe('/explore');
  await button(page, 'Authorize').click();
  await page.locator('.modal-ux input').fill('the-key');
  await page.locator('.modal-ux .authorize').click();
  await page.locator('.modal-ux .btn-done').click();

  for (const { id, tag, path, requestType, example } of operations) {
    const block = page.locator(`[id="operations-${tag.replace(' ', '_')}-${id}"]`);
    await block.locator('.opblock-summary-control').click();
    if (requestType)
      await block
        .locator('input[type=file]')
        .first()
        .setInputFiles({ name: 'left.csv', mimeType: 'text/csv', buffer: Buffer.from(example.left) });
    else await block.locator('textarea').waitFor();
    const [response] = await Promise.all([
      page.waitForResponse((sent) => sent.url().endsWith(path)),
      block.locator('.execute').click(),
    ]);
    expect([path, response.status()]).toEqual([path, 200]);
    if (!requestType) expect(response.request().postDataJSON()).toEqual(example);
    await block.locator('.opblock-summary-control').click();
  }
}

test('in Swagger UI, Execute works on every route once a key is given', async () => {
  const server = await serverForTest({ API_KEYS: 'the-key' });
  const shares = Array.from({ length: TABS }, (_, tab) => OPERATIONS.filter((_, at) => at % TABS === tab));
  await Promise.all(shares.map((operations) => expectExecuteToWork(server, operations)));
});

test("without keys there is no padlock, errors have their own examples, and the import's rarer fields are folded", async () => {
  const page = await openTab(await serverForTest(), '/docs#/Instances/importFiles');
  const block = page.locator('#operations-Instances-importFiles');
  const [shown, summary] = [block.locator('tr.parameters:visible'), block.locator('summary')];
  await summary.waitFor();
  expect(await page.locator('.authorize, .authorization__btn').count()).toBe(0);
  expect(await block.locator('tr[data-code="4XX"] .example').innerText()).toContain('"status": 422');
  expect(await block.locator('tr[data-code="5XX"] .example').innerText()).toContain('"status": 503');
  expect(await shown.evaluateAll((rows) => rows.map((row) => row.dataset.propertyName))).toEqual(USUAL_FIELDS);
  await summary.click();
  expect(await shown.count()).toBe(Object.keys(ImportRequest.properties).length);
});
