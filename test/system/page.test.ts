/** The page at /explore, used only through what it shows: from files of each kind to a result. */
import { expect, test } from 'vitest';
import {
  answer,
  button,
  choose,
  expectSound,
  figures,
  goTo,
  holdBack,
  idle,
  keysAt,
  openPage,
  placesOf,
  press,
  rowsOf,
  run,
  SCREENS,
  workbookOf,
} from '../support/browser.ts';
import { call } from '../support/call.ts';
import { workbook } from '../support/forms.ts';
import { admissions } from '../support/generators/instances.ts';
import { randomFrom } from '../support/generators/random.ts';
import { HOPELESS, PATIENT } from '../support/strain.ts';
import { serverForTest, sharedServer } from '../support/test-server.ts';

const server = sharedServer();

const csv = (rows) => rows.join('\n');
const asCsv = (lists) => csv(Object.entries(lists).map(([id, list]) => [id, ...[list].flat()]));

test('two matrices of scores and the seats lead to a workbook in which the ties place everyone', async () => {
  const page = await openPage(server);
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
  await answer(page, 'The numbers are scores');
  await run(page);
  expect(await figures(page)).toEqual({ Placed: 4, 'No place': 0, 'Free seats': 0 });
  expect(await page.locator('.chart tr').allTextContents()).toEqual(['1st choice4']);
  expect(await placesOf(page)).toEqual({ 1: '2', 2: '1', 3: '3', 4: '2' });
});

test("a cohort's rank and supervisors' limits lead to a workbook that explains each result", async () => {
  const page = await openPage(server);
  await choose(page, {
    left: 'name,rank,0,1\nida,3,kiln,loom\njoe,1,radar,kiln\nkai,2,kiln,loom\n',
    capacities: 'code,capacity,supervisor\nkiln,2,Oak\nradar,1,Oak\nloom,1,Elm\n',
    groups: 'name,capacity\nOak,2\nElm,1\n',
  });
  await answer(page, 'every place prefers the lowest "rank"');
  await run(page);
  expect(await placesOf(page)).toEqual({ ida: 'loom', joe: 'radar', kai: 'kiln' });
  expect((await workbookOf(page)).applicants.ida.Explanation).toMatch(
    /^You are matched with loom\. .*kiln, because it shares a limit of 2/,
  );
  // Kiln has an empty seat, which Oak's limit lets nobody take.
  expect((await figures(page))['Free seats']).toBe(0);
  await choose(page, { capacities: 'code,capacity,supervisor\nkiln,1,Oak\nradar,1,Oak\nloom,1,Elm\n' }, 'new ');
  await page.getByText('kiln takes 1: joe > kai > ida').waitFor();
  expect(await page.innerText('main')).not.toMatch(/[a-z](Column|Layout|Ids)\b/);
});

test('one workbook with three sheets leads to a workbook', async () => {
  const page = await openPage(server);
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
  expect(await placesOf(page)).toEqual({ ida: 'west', joe: 'east', kai: 'east' });
});

test('a mended file is read again in one click', async () => {
  const page = await openPage(server);
  const save = (text) =>
    page.evaluate(async (content) => {
      const handle = await (await navigator.storage.getDirectory()).getFileHandle('wishes.csv', { create: true });
      await new Blob([content]).stream().pipeTo(await handle.createWritable());
      window.showOpenFilePicker = async () => [handle];
    }, text);
  const wishes = (name) => csv(['Name,Choice 1,Choice 2', `${name},east,west`, 'joe,west,east', 'kai,east,west']);
  await save(wishes(''));
  await page.click('#file-left');
  await idle(page);
  await press(page, 'Read the files');
  await page.getByText('row 2, column A: The id is missing').waitFor();
  await save(wishes('ida'));
  await goTo(page, 'Files');
  await press(page, 'Read again');
  await page.getByText('ida: east').waitFor();
});

test.for(SCREENS)(
  'on %s screen, the keyboard alone goes through every step, and axe finds nothing',
  async ([, options]) => {
    const page = await openPage(server, options);
    const activate = async (name, most) => {
      await keysAt(page, page.getByRole('button', { name }).first(), ['Enter'], most);
      await expectSound(page);
    };
    await expectSound(page);
    await activate('Use an example');
    await activate('Next', 2);
    await activate('Seats and minimums');
    await page.keyboard.press('Control+Enter');
    await idle(page);
    await activate('Run again', 1);
    expect(await figures(page)).toEqual({ Placed: 13, 'No place': 1, 'Free seats': 0 });
    expect(await page.evaluate(() => scrollY)).toBe(0);
    await activate('Without a place');
    await activate('why this result');
    await page.getByRole('dialog').getByText('You are not matched with Clinic').waitFor();
    await page.keyboard.press('Escape');
    await page.locator('dialog').waitFor({ state: 'detached' });
    await activate('By place');
    await activate('Other fair results');
    await page.getByText('the number of stable results is 10').waitFor();
    await page.waitForFunction(() => document.querySelector('main img')?.naturalWidth > 0);
    await activate('Changes');
    await activate('Yes, they have been told');
    await keysAt(page, page.getByLabel('Applicant 1'), [...'chloe', 'Enter']);
    await page.getByText('Chloé withdrew.', { exact: true }).waitFor();
    await activate('Fill the free seats');
    expect(await figures(page)).toMatchObject({ Withdrew: 1, 'Worse off': 0 });
    await activate('Compare');
  },
);

test('a large market gives the matching of the API behind a key, and a search ignores accents', async () => {
  const page = await openPage(await serverForTest({ API_KEYS: 'right-key' }));
  const text = JSON.stringify(admissions(randomFrom(1), 3000, 50, 4));
  const { left, right, capacities } = JSON.parse(text);
  const [first] = Object.keys(left);
  const rename = (file) => file.replace(new RegExp(`\\b${first}\\b`, 'g'), 'Łucja Möller');
  await choose(page, { left: rename(asCsv(left)), right: rename(asCsv(right)), capacities: asCsv(capacities.right) });
  for (const key of ['wrong-key', 'right-key']) {
    await page.getByRole('textbox', { name: 'API key' }).fill(key);
    await press(page, 'Continue');
  }
  await press(page, 'Next');
  await page.getByText('Aims that weigh').click();
  await page.getByLabel('The fewest bad ranks').check();
  await run(page);
  const { pairs } = (await call('optimal', rename(`{"instance":${text},"objectives":[{"type":"generous"}]}`))).matching;
  const placed = Object.entries(await placesOf(page)).filter(([, place]) => place !== null);
  expect(Object.fromEntries(placed)).toEqual(Object.fromEntries(pairs.map((pair) => [pair.left, pair.right])));
  await page.getByLabel('Search applicants').fill('LUCJA mol');
  await page.getByRole('button', { name: 'Łucja Möller' }).waitFor();
  expect(await rowsOf(page, 'Applicants')).toHaveLength(1);
});

test('a hopeless count shows progress, and can be cancelled', async () => {
  const page = await openPage(await serverForTest(PATIENT));
  const { instance } = HOPELESS;
  const headed = (lists) => {
    const longest = Math.max(...Object.values(lists).map(({ length }) => length));
    return csv([['Name', ...Array.from({ length: longest }, (_, at) => `Choice ${at + 1}`)], asCsv(lists)]);
  };
  await choose(page, { left: headed(instance.left), right: headed(instance.right) });
  await run(page);
  await button(page, 'Other fair results').click();
  await page.getByText('Counting the stable results').waitFor();
  await press(page, 'Cancel');
  expect((await figures(page)).Placed).toBe(800);
});

test('an example that is slow to come does not replace a file that was given meanwhile', async () => {
  const page = await openPage(server);
  const release = await holdBack(page, '**/students.csv');
  await button(page, 'Use an example').click();
  await page.getByText('Paste cells instead').first().click();
  await page.getByRole('textbox').first().fill('ida: east');
  release();
  await idle(page);
  expect(await page.locator('.slot .badge').allInnerTexts()).toEqual(['Pasted cells']);
});

test('tables sort either way, numbers as numbers, and those without a place come last', async () => {
  const page = await openPage(server);
  await choose(page, { left: 'p10: east, west\np2: east\np1: east\n', right: 'east: p1, p2, p10\nwest: p10\n' });
  await run(page);
  const sortedBy = async (column) => {
    await press(page, column);
    return (await rowsOf(page, 'Applicants')).map(([id, , choice]) => `${id} ${choice}`);
  };
  expect(await sortedBy('Applicant')).toEqual(['p1 1st', 'p2 No place', 'p10 2nd']);
  expect(await sortedBy('Choice')).toEqual(['p1 1st', 'p10 2nd', 'p2 No place']);
  expect(await sortedBy('Choice')).toEqual(['p2 No place', 'p10 2nd', 'p1 1st']);
  expect(await page.locator('[aria-sort=descending]').innerText()).toBe('Choice');
});

test('an unproven result offers a longer search', async () => {
  const page = await openPage(server);
  const efforts = [];
  // A market that the search cannot settle would take it ten seconds, so the first answer loses its proof on the way.
  await page.route('**/assign', async (route) => {
    const json = await (await route.fetch()).json();
    efforts.push(route.request().postDataJSON().effort ?? 1);
    await route.fulfill({ json: { ...json, proven: efforts.length > 1 } });
  });
  await press(page, 'Use an example');
  await run(page);
  await page.getByText('a better one may exist').waitFor();
  await press(page, 'Search longer');
  await page.getByText('It is the best fair result').waitFor();
  expect(efforts).toEqual([1, 3]);
});
