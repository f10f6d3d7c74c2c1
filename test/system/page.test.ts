/** The page at /explore, used only through what it shows. */
import { readFileSync } from 'node:fs';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { choose, expectSound, open, press } from '../support/browser.ts';
import { call } from '../support/call.ts';
import { workbook } from '../support/forms.ts';
import { admissions, randomFrom, tangledPoset } from '../support/markets.ts';

const csv = (rows) => rows.join('\n');
const asCsv = (lists) => csv(Object.entries(lists).map(([id, list]) => [id, ...[list].flat()]));
const answer = (page, words) => page.getByRole('button', { name: words }).first().click();
const figures = async (page, step) =>
  (await page.getByRole('region', { name: step }).locator('dd').allInnerTexts()).join();

async function run(page) {
  const reported = page.waitForResponse((response) => response.url().endsWith('/report'));
  await page.getByRole('button', { name: /^Run/ }).click();
  await reported;
  await page.locator('.progress').waitFor({ state: 'hidden' });
}

async function downloaded(page, button) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  return readFileSync(await download.path());
}

/** The rows under the header of each sheet. */
async function sheetsOf(page) {
  const sheets = await readWorkbook(await downloaded(page, 'Download the workbook'));
  return Object.fromEntries(sheets.map(({ sheet, data }) => [sheet, data.slice(1)]));
}

const placesIn = ({ Applicants }) => Object.fromEntries(Applicants.map(([id, place]) => [id, place]));

async function addRule(page, applicant, rule, label, value) {
  await page.getByLabel('Applicant', { exact: true }).fill(applicant);
  await page.getByRole('combobox', { name: 'Rule', exact: true }).selectOption({ label: rule });
  await page.getByLabel(label, { exact: true }).fill(value);
  await press(page, 'Add the rule');
}

test('two matrices of scores and the seats lead to a workbook in which the ties place everyone', async () => {
  const page = await open('/explore');
  const matrix = (rows) =>
    csv(['StudentID \\ ProjectID,1,2,3', ...rows.map((scores, at) => [`${at + 1}.0`, ...scores])]);
  await choose(page, {
    left: matrix([
      [1, 1, 0],
      [1, 0, 0],
      [0, 0.5, 1],
      [0, 1, 1],
    ]),
    right: matrix([
      [0.9, 0.61, 0.3],
      [0.72, 0.4, 0.2],
      [0.5, 0.55, 0.8],
      [0.1, 0.75, 0.95],
    ]),
    capacities: 'ProjectID,Capacity\n1,1\n2,2\n3,1\n',
  });
  await answer(page, 'The numbers are scores');
  await page.getByRole('group', { name: 'left.csv' }).waitFor({ state: 'detached' });
  await answer(page, 'The numbers are scores');
  await run(page);
  expect(await figures(page, 'See the result')).toBe('4,0,0');
  expect(await page.locator('.chart tr').allInnerTexts()).toEqual(['1st choice\t4']);
  expect(placesIn(await sheetsOf(page))).toEqual({ 1: '2', 2: '1', 3: '3', 4: '2' });
});

test("a cohort's rank and supervisors' limits lead to a workbook that explains each result", async () => {
  const page = await open('/explore');
  await choose(page, {
    left: 'name,rank,0,1\nida,3,kiln,loom\njoe,1,radar,kiln\nkai,2,kiln,loom\n',
    capacities: 'code,capacity,supervisor\nkiln,2,Oak\nradar,1,Oak\nloom,1,Elm\n',
    groups: 'name,capacity\nOak,2\nElm,1\n',
  });
  await answer(page, 'every place prefers the lowest "rank"');
  await run(page);
  const sheets = await sheetsOf(page);
  expect(placesIn(sheets)).toEqual({ ida: 'loom', joe: 'radar', kai: 'kiln' });
  expect(sheets.Applicants[0].at(-1)).toMatch(/^You are matched with loom\. .*kiln, because it shares a limit of 2/);
  await choose(page, { capacities: 'code,capacity,supervisor\nkiln,1,Oak\nradar,1,Oak\nloom,1,Elm\n' }, 'new ');
  await page.getByText('kiln takes 1: joe > kai > ida').waitFor();
  expect(await page.innerText('main')).not.toMatch(/[a-z](Column|Layout|Ids)\b/);
});

test('one workbook with three sheets leads to a workbook', async () => {
  const page = await open('/explore');
  const left = workbook({
    Seats: [
      ['Site', 'Seats'],
      ['east', 2],
      ['west', 1],
    ],
    Wishes: [
      ['Name', 'Choice 1', 'Choice 2'],
      ['ida', 'east', 'west'],
      ['joe', 'east', 'west'],
      ['kai', 'east', 'west'],
    ],
    Rankings: [
      ['Site', '1st', '2nd', '3rd'],
      ['east', 'kai', 'joe', 'ida'],
      ['west', 'ida', 'joe', 'kai'],
    ],
  });
  await choose(page, { left });
  await answer(page, 'Choices in "Wishes", the places\' rankings in "Rankings", and their seats in "Seats"');
  await run(page);
  expect(placesIn(await sheetsOf(page))).toEqual({ ida: 'west', joe: 'east', kai: 'east' });
});

test('roles and rules can be changed, runs compared, and a saved run opened to the same result', async () => {
  const page = await open('/explore');
  const markup = '<img src=x onerror=alert(1)>';
  await page.getByText('Paste cells instead').first().click();
  await page
    .getByRole('textbox')
    .first()
    .fill(`Name\tTicket\tChoice 1\tChoice 2\nZoë\t2\teast\twest\n${markup}\t1\teast\twest\nconstructor\t2\twest\teast`);
  await press(page, 'Read the files');
  await press(page, 'Change how it is read');
  await page.getByRole('combobox', { name: 'Column B' }).selectOption({ label: 'Priority, lowest first' });
  await press(page, 'Read it this way');
  await page.getByText(`east takes 1: ${markup} > Zoë = constructor`).waitFor();
  await page.locator('summary', { hasText: 'Rules about people' }).click();
  await addRule(page, 'constructor', 'must not be at', 'Place', 'west');
  await run(page);
  expect(placesIn(await sheetsOf(page))).toEqual({ Zoë: 'west', [markup]: 'east', constructor: null });

  await page.getByText('Seats, minimums and reserves').click();
  await page.getByLabel('Seats at east').fill('2');
  await addRule(page, 'constructor', 'must be at', 'Place', 'west');
  await page.getByText('Another rule says that "constructor" must not be at "west"').waitFor();
  await addRule(page, 'constructor', 'must be at', 'Place', 'east');
  await page.getByText('have changed since this result').waitFor();
  await run(page);
  expect(await page.getByRole('region', { name: 'Moves' }).locator('td').allInnerTexts()).toEqual([
    'constructor',
    'none',
    'east (2nd choice)',
    'Gained',
  ]);
  expect(await page.locator('img[src=x]').count()).toBe(0);

  const [sheets, saved] = [await sheetsOf(page), await downloaded(page, 'Save the run')];
  await page.reload();
  await page
    .getByLabel('Open a saved run')
    .setInputFiles({ name: 'run.json', mimeType: 'application/json', buffer: saved });
  expect(await sheetsOf(page)).toEqual(sheets);
  await run(page);
  await page.getByText('nobody moved').waitFor();
});

test('reserves, companions and minimums are set on the page', async () => {
  const page = await open('/explore');
  await choose(page, {
    left: 'ida: east, west\njoe: east, west\nkai: east, west\n',
    right: 'east: ida, joe, kai\nwest: ida, joe, kai\n',
    capacities: 'east,2\nwest,2\n',
  });
  const placesAfterRun = async () => {
    await run(page);
    return Object.values(placesIn(await sheetsOf(page))).join();
  };
  for (const part of ['Rules about people', 'Seats, minimums'])
    await page.locator('summary', { hasText: part }).click();
  await addRule(page, 'joe', 'goes to the same place as', 'Other applicant', 'kai');
  expect(await placesAfterRun()).toBe('east,west,west');
  await page.getByRole('listitem').getByRole('button', { name: 'Remove' }).click();
  await addRule(page, 'kai', 'is in the category', 'Category', 'nearby');
  await page.getByLabel('Reserved for nearby at east').fill('1');
  expect(await placesAfterRun()).toBe('east,west,east');
  await page.getByLabel('Minimum at west').fill('2');
  await press(page, 'Run again');
  await page.getByText('Reserving seats cannot be used with minimums').waitFor();
});

test('a mended file is read again in one click', async () => {
  const page = await open('/explore');
  const save = (text) =>
    page.evaluate(async (content) => {
      const handle = await (await navigator.storage.getDirectory()).getFileHandle('wishes.csv', { create: true });
      await new Blob([content]).stream().pipeTo(await handle.createWritable());
      window.showOpenFilePicker = async () => [handle];
    }, text);
  const wishes = (name) => csv(['Name,Choice 1,Choice 2', `${name},east,west`, 'joe,west,east', 'kai,east,west']);
  await save(wishes(''));
  await page.click('#file-left');
  await press(page, 'Read the files');
  await page.getByText('row 2, column A: The id is missing').waitFor();
  await save(wishes('ida'));
  await press(page, 'Read again');
  await page.getByText('ida: east').waitFor();
});

test.for([
  ['a wide light', { viewport: { width: 1100, height: 800 } }],
  ['a narrow dark', { viewport: { width: 375, height: 700 }, colorScheme: 'dark' }],
])('on %s screen, the keyboard alone goes through the example, and axe finds nothing', async ([, options]) => {
  const page = await open('/explore', {}, options);
  const activate = async (text) => {
    await page.getByText(text, { exact: true }).first().waitFor();
    for (let presses = 0; (await page.evaluate(() => document.activeElement.textContent)) !== text; presses++) {
      expect(presses).toBeLessThan(300);
      await page.keyboard.press('Tab');
    }
    await page.keyboard.press('Enter');
  };
  for (const text of [
    'Use an example',
    'Other ideas of fairness',
    'Seats, minimums and reserves',
    'Rules about people',
    'Run',
  ])
    await activate(text);
  await activate('Without a place');
  expect(await figures(page, 'See the result')).toBe('13,1,0');
  await expectSound(page);
  await activate('Why');
  await page.getByRole('dialog').getByText('You are not matched with Clinic').waitFor();
  await expectSound(page);
  await page.keyboard.press('Escape');
  await activate('By place');
  await expectSound(page);
  await activate('Other stable results');
  await page.getByText('the number of stable results is 10').waitFor();
  await page.waitForFunction(() => document.querySelector('main img')?.naturalWidth > 0);
  await expectSound(page);
});

test('a large market gives the matching of the API behind a key, and a search ignores accents', async () => {
  const page = await open('/explore', { API_KEYS: 'right-key' });
  const text = JSON.stringify(admissions(randomFrom(1), 3000, 50, 4));
  const { left, right, capacities } = JSON.parse(text);
  const [first] = Object.keys(left);
  const rename = (file) => file.replace(new RegExp(`\\b${first}\\b`, 'g'), 'Łucja Möller');
  await choose(page, { left: rename(asCsv(left)), right: rename(asCsv(right)), capacities: asCsv(capacities.right) });
  for (const key of ['wrong-key', 'right-key']) {
    await page.getByRole('textbox', { name: 'API key' }).fill(key);
    await press(page, 'Continue');
  }
  await page.getByText('Other ideas of fairness').click();
  await page.getByLabel('The fewest bad ranks').check();
  await run(page);
  const { pairs } = (await call('optimal', rename(`{"instance":${text},"objectives":[{"type":"generous"}]}`))).matching;
  const { Rosters } = await sheetsOf(page);
  expect(Rosters.map(String).sort()).toEqual(pairs.map((pair) => `${pair.right},${pair.left}`).sort());
  await page.getByLabel('Search applicants').fill('LUCJA mol');
  await page.getByRole('button', { name: 'Why, for Łucja Möller' }).waitFor();
  expect(await page.getByRole('button', { name: 'Why, for' }).count()).toBe(1);
});

test('a hopeless count shows progress, and can be cancelled', async () => {
  const page = await open('/explore');
  const { instance } = await call('fromPoset', tangledPoset(200));
  const headed = (lists) => {
    const longest = Math.max(...Object.values(lists).map(({ length }) => length));
    return csv([['Name', ...Array.from({ length: longest }, (_, at) => `Choice ${at + 1}`)], asCsv(lists)]);
  };
  await choose(page, { left: headed(instance.left), right: headed(instance.right) });
  await run(page);
  await press(page, 'Other stable results');
  await page.getByText('Counting the stable results').waitFor();
  await press(page, 'Cancel');
  await page.locator('.progress').waitFor({ state: 'hidden' });
  expect(await figures(page, 'See the result')).toBe('800,0,0');
});
