/** Setting rules on the page, and keeping them. */
import { expect, test } from 'vitest';
import {
  addRule,
  button,
  choose,
  downloaded,
  figures,
  goTo,
  holdBack,
  idle,
  openPage,
  openRun,
  placesOf,
  press,
  reload,
  rowsOf,
  run,
  stored,
  tryRule,
} from '../support/browser.ts';
import { sharedServer } from '../support/test-server.ts';

const server = sharedServer();

const CHOICES = (...ids) => ['Name,Choice 1,Choice 2', ...ids.map((id) => `${id},east,west`)].join('\n');
const SEATS = 'Place,Seats\neast,2\nwest,2\n';
const RANKED = {
  left: CHOICES('ida', 'joe', 'kai'),
  right: 'east: ida, joe, kai\nwest: ida, joe, kai\n',
  capacities: SEATS,
};
const NEARBY = ['Put in a category', { Category: 'nearby', 'Applicant 1': 'kai' }];

async function start(files = RANKED) {
  const page = await openPage(server);
  await choose(page, files);
  return page;
}

async function placesAfterRun(page) {
  await run(page);
  return (await rowsOf(page, 'Applicants')).map(([, place]) => place || '-').join(' ');
}

const rulesShown = async (page) => (await rowsOf(page, 'Rules in use')).map(([text]) => text);

/** With no rule, ida and joe get east, and kai west. */
const CASES = [
  ['east west west', ['Keep together', { 'Applicant 1': 'joe', 'Applicant 2': 'kai' }]],
  ['east west east', ['Keep apart', { 'Applicant 1': 'ida', 'Applicant 2': 'joe' }]],
  ['west east east', ['Place by hand', { Applicant: 'ida', Place: 'west' }]],
  ['east west east', ['Rule out a place', { Applicant: 'joe', Place: 'east' }]],
  ['east west east', ['Guarantee a place', { Applicant: 'kai', Place: 'east' }]],
  ['east, west east, west -', ['Several places each', { 'How many places': '2' }]],
  ['east west west', ['Several seats at one place', { Applicant: 'ida', Seats: '2' }]],
  [
    'east east -',
    ['A minimum size', { Place: 'west', Seats: '2' }],
    ['Cancel below the minimum', {}],
    ['Rule out a place', { Applicant: 'ida', Place: 'west' }],
    ['Rule out a place', { Applicant: 'joe', Place: 'west' }],
  ],
  ['east - -', ['A shared limit', { 'Supervisor or group': 'Oak', Seats: '1', 'Place 1': 'east', 'Place 2': 'west' }]],
  [
    'east east west',
    ['Several places each', { 'How many places': '2' }],
    ['Places that clash', { 'Place 1': 'east', 'Place 2': 'west' }],
  ],
  ['east east -', NEARBY, ['At most so many of a category', { Category: 'Nearby', Seats: '0' }]],
  ['east west east', NEARBY, ['Reserve seats for a category', { Category: 'nearby', Seats: '1', Place: 'east' }]],
];

test('each kind of rule changes the result as it says, and can be taken out again', async () => {
  const page = await start();
  await goTo(page, 'Rules');
  const offered = await page.getByLabel('Kind of rule').locator('option').allInnerTexts();
  expect(new Set(CASES.flatMap(([, ...rules]) => rules.map(([kind]) => kind)))).toEqual(new Set(offered));
  for (const [places, ...rules] of CASES) {
    for (const rule of rules) await addRule(page, ...rule);
    expect(await placesAfterRun(page), rules.at(-1)[0]).toBe(places);
    await goTo(page, 'Rules');
    const remove = page.getByRole('button', { name: 'Remove:' });
    while (await remove.count()) await remove.last().click();
    if (rules[0][0] === 'A minimum size') await addRule(page, 'A minimum size', { Seats: '0' });
  }
  expect(await placesAfterRun(page)).toBe('east east west');
});

test('a rule that cannot be used says so when it is added, in plain words, and is not kept', async () => {
  const page = await start();
  expect(await tryRule(page, 'Place by hand', { Applicant: 'id', Place: 'east' })).toBe(
    'No applicant is called "id". The nearest: "ida".',
  );
  await addRule(page, 'Keep together', { 'Applicant 1': 'ida', 'Applicant 2': 'joe' });
  await addRule(page, ...NEARBY);
  const refusals = [
    await tryRule(page, 'Keep apart', { 'Applicant 1': 'ida', 'Applicant 2': 'joe' }),
    await tryRule(page, 'Reserve seats for a category', { Category: 'nearby', Seats: '1' }),
    await tryRule(page, 'A minimum size', { Seats: '2' }),
  ];
  expect(refusals).toEqual([
    expect.stringContaining('another rule keeps them together'),
    expect.stringContaining('Reserved seats cannot be used with keeping people together'),
    expect.stringContaining('need 4 between them'),
  ]);
  await press(page, 'Seats and minimums');
  await page.getByLabel('Minimum at east').fill('3');
  await page.keyboard.press('Tab');
  await idle(page);
  await page.getByText('The minimum of "east" is 3, but it has 2 seats').waitFor();
  expect(await page.getByLabel('Minimum at east').inputValue()).toBe('0');
  await press(page, 'Rules');
  expect(await rulesShown(page)).toEqual(['ida and joe are kept together.', 'The category “nearby” has kai.']);
});

test('seats that are typed just before Run are in that run, and a change can be undone', async () => {
  const page = await start();
  await addRule(page, 'Rule out a place', { Applicant: 'ida', Place: 'east' });
  await press(page, 'Undo');
  await press(page, 'Seats and minimums');
  await page.getByLabel('Seats at east').fill('3');
  expect(await placesAfterRun(page)).toBe('east east east');
});

test('what is typed while a rule is being checked is kept for the next', async () => {
  const page = await start();
  await goTo(page, 'Rules');
  const release = await holdBack(page, '**/assign');
  await page.getByLabel('Applicant 1').fill('ida');
  await page.getByLabel('Applicant 2').fill('joe');
  await button(page, 'Add the rule').click();
  await page.getByLabel('Applicant 2').fill('kai');
  release();
  await idle(page);
  expect(await rulesShown(page)).toEqual(['ida and joe are kept together.']);
  expect(await page.getByLabel('Applicant 2').inputValue()).toBe('kai');
});

test('seats that are still being checked are not lost when the files are read again', async () => {
  const page = await start();
  await goTo(page, 'Rules');
  await press(page, 'Seats and minimums');
  const release = await holdBack(page, '**/assign');
  await page.getByLabel('Seats at east').fill('3');
  await button(page, /^Files/).click();
  await button(page, 'Read the files').click();
  release();
  await idle(page);
  expect(await placesAfterRun(page)).toBe('east east east');
});

test('the aims of the lattice are offered only where both sides rank', async () => {
  const page = await start({ left: RANKED.left, capacities: SEATS });
  await addRule(page, 'A shared limit', {
    'Supervisor or group': 'Oak',
    Seats: '2',
    'Place 1': 'east',
    'Place 2': 'west',
  });
  await press(page, 'Undo');
  expect(await page.locator('[name=aim]').count()).toBe(5);
  await choose(page, { right: RANKED.right });
  await goTo(page, 'Rules');
  expect(await page.locator('[name=aim]').count()).toBe(14);
});

test('rules and seats outlast a new file, and those that cannot are named', async () => {
  const page = await start({ left: RANKED.left, capacities: SEATS });
  await addRule(page, 'Place by hand', { Applicant: 'ida', Place: 'west' });
  await addRule(page, 'Keep apart', { 'Applicant 1': 'joe', 'Applicant 2': 'kai' });
  await press(page, 'Seats and minimums');
  await page.getByLabel('Seats at east').fill('3');
  await page.keyboard.press('Tab');
  await idle(page);
  await choose(page, { left: CHOICES('ida', 'joe', 'lea', 'max') }, 'new ');
  await page.getByText('no longer applies as it was set: joe and kai are kept apart.').waitFor();
  expect(await placesAfterRun(page)).toBe('west east east east');
});

test('runs are compared and restored, outlast a reload, and are forgotten on request', async () => {
  const markup = '<img src=x onerror=alert(1)>';
  const page = await openPage(server);
  await page.getByText('Paste cells instead').first().click();
  await page
    .getByRole('textbox')
    .first()
    .fill(`Name\tTicket\tChoice 1\tChoice 2\nZoë\t2\teast\twest\n${markup}\t1\teast\twest\nconstructor\t2\twest\teast`);
  await press(page, 'Read the files');
  await press(page, 'Change how it is read');
  await page.getByRole('combobox', { name: 'Column B' }).selectOption({ label: 'Priority, lowest first' });
  await press(page, 'Read it this way');
  await addRule(page, 'Rule out a place', { Applicant: 'constructor', Place: 'west' });
  await run(page);
  const first = { Zoë: 'west', [markup]: 'east', constructor: null };
  expect(await placesOf(page)).toEqual(first);

  await addRule(page, 'Place by hand', { Applicant: 'constructor', Place: 'east' });
  await goTo(page, 'Result');
  await page.getByText('have changed since this result').waitFor();
  await run(page);
  await goTo(page, 'Compare');
  await reload(page);
  expect((await rowsOf(page, 'Changes')).map((row) => String(row.slice(0, 4))).sort()).toEqual([
    `${markup},Worse off,east,west`,
    'Zoë,Worse off,west,No place',
    'constructor,Better off,No place,east',
  ]);
  expect(await page.locator('img[src=x]').count()).toBe(0);
  await press(page, 'Restore run 1');
  expect(await placesOf(page)).toEqual(first);
  const saved = await downloaded(page, 'Save the run');
  await page.goBack();
  await page.getByRole('heading', { name: 'Compare runs' }).waitFor();
  await goTo(page, 'Rules');
  expect(await rulesShown(page)).toEqual(['constructor must not be at west.']);

  await press(page, 'Forget it all');
  await press(page, 'Forget it, and start again');
  await reload(page);
  await page.getByRole('button', { name: 'Use an example' }).waitFor();
  await openRun(page, saved);
  expect(await placesOf(page)).toEqual(first);
  await run(page);
  await goTo(page, 'Compare');
  await page.getByText('Nothing has changed for anyone').waitFor();
});

test('until the work is really forgotten, the page says so and asks before it is left', async () => {
  const page = await start();
  await stored(page);
  // A transaction that is never without a request makes all later ones wait.
  await page.evaluate(async () => {
    const opening = indexedDB.open('stable-lattice');
    await new Promise((resolve) => opening.addEventListener('success', resolve));
    const store = opening.result.transaction('page', 'readwrite').objectStore('page');
    const occupy = () => window.isReleased || store.count().addEventListener('success', occupy);
    occupy();
  });
  await press(page, 'Forget it all');
  await press(page, 'Forget it, and start again');
  await page.getByText('Removing your work').waitFor();
  const [question] = await Promise.all([page.waitForEvent('dialog'), page.close({ runBeforeUnload: true })]);
  expect(question.type()).toBe('beforeunload');
  await question.dismiss();
  await page.evaluate(() => Object.assign(window, { isReleased: true }).isReleased);
  await reload(page);
  await button(page, 'Use an example').waitFor();
});

test('a browser that can keep nothing says so, and still runs the round', async () => {
  const page = await openPage(server);
  await page.addInitScript(() => Object.defineProperty(window, 'indexedDB', { value: undefined }));
  await reload(page);
  await press(page, 'Use an example');
  await run(page);
  expect((await figures(page)).Placed).toBe(13);
  await page.getByText('could not keep your work').waitFor();
});
