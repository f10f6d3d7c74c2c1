/** Whole rounds on the page, through late changes to a workbook, and the run files that it shares with the command. */
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import {
  addRule,
  answer,
  change,
  choose,
  downloaded,
  expectSound,
  figures,
  goTo,
  openPage,
  openRun,
  placesOf,
  press,
  publish,
  rowsOf,
  run,
  tryChange,
  workbookOf,
} from '../support/browser.ts';
import { commandAmong } from '../support/command.ts';
import { CONFERENCE, SCHOOL } from '../support/rounds.ts';
import { sharedServer } from '../support/test-server.ts';

const server = sharedServer();
const { cwd, command, written } = commandAmong({});

const numbered = (label, ids) => Object.fromEntries(ids.map((id, at) => [`${label} ${at + 1}`, id]));
const placesIn = (pairs) => Object.fromEntries(pairs.map(({ left, right }) => [left, right]));
const placed = (places) => Object.fromEntries(Object.entries(places).filter(([, place]) => place !== null));

async function start({ files }) {
  const page = await openPage(server);
  await choose(page, Object.fromEntries(Object.entries(files).map(([slot, { text }]) => [slot, text])));
  return page;
}

test('a school goes through a second round in which nobody is worse off, to a workbook', async () => {
  const { friends, silent, withdrawn, latecomer } = SCHOOL;
  const page = await start(SCHOOL);
  await press(page, 'Run');
  await page.getByText('A column looks like a rule').waitFor();
  await answer(page, 'is cancelled');
  await addRule(page, 'Keep together', numbered('Applicant', friends));
  await page.getByLabel('Title of this round').fill('Year 8 clubs');
  await page.getByLabel('Nobody far down their list').check();
  await page.getByLabel('Place everyone').check();
  expect(await figures(page)).toMatchObject({ Applicants: 30, 'Did not reply': 2, Seats: 38 });
  expect(await page.getByRole('row', { name: 'Greek' }).innerText()).toContain('Too few');
  await press(page, 'Did not reply');
  expect((await rowsOf(page, 'Without a reply')).map(([id]) => id)).toEqual(silent);
  await run(page);
  expect(await figures(page)).toMatchObject({ Placed: 30, 'No place': 0 });
  expect(await page.locator('.chart tr').allTextContents()).toContain('Placed, no reply2');
  const { applicants: before } = await workbookOf(page);
  expect(before[friends[0]].Place).toBe(before[friends[1]].Place);

  await publish(page);
  await change(page, 'Withdraw someone', numbered('Applicant', withdrawn));
  await change(page, 'Add a latecomer', { Name: latecomer.id, ...numbered('Choice', latecomer.list) });
  await change(page, 'Change seats', { Place: 'Pottery', Seats: '9' });
  await run(page);
  await expectSound(page);
  const told = (await downloaded(page, 'Download this list')).toString();
  await page.getByRole('group', { name: 'Print on the rosters' }).getByLabel('Form').check();
  expect((await workbookOf(page)).sheets.Rosters[0]).toEqual(['Place', 'Applicant', 'Form', 'Choice']);
  await page.getByRole('group', { name: 'Show in the workbook' }).getByLabel('Form').uncheck();
  const { sheets, applicants: after } = await workbookOf(page);
  expect(sheets.Summary[0][0]).toBe('Year 8 clubs');
  expect(after[friends[0]]).toMatchObject({ Email: 'ada.alder@example.org', Room: expect.stringMatching(/^Room/) });
  expect(sheets.Applicants[0]).not.toContain('Form');
  expect(after[latecomer.id].Place).toEqual(expect.any(String));
  const stayers = SCHOOL.pupils.filter((id) => !withdrawn.includes(id));
  const movers = stayers.filter((id) => after[id].Place !== before[id].Place);
  expect(movers).not.toEqual([]);
  for (const id of movers.filter((each) => !silent.includes(each)))
    expect(Number(after[id].Choice)).toBeLessThan(Number(before[id].Choice) || Infinity);
  expect(Array.from(told.matchAll(/\n"(.*?)"/g), ([, id]) => id).sort()).toEqual(
    [...movers, ...withdrawn, latecomer.id].sort(),
  );

  // The files still have the two who withdrew.
  await choose(page, { left: SCHOOL.laterReplies.text });
  await page.getByText('who withdrew earlier and stayed out').waitFor();
  await run(page);
  expect(await figures(page)).toMatchObject({ Placed: 29, 'Worse off': 0, Withdrew: 2, New: 1 });
});

test('a conference whose reviewers take several papers goes through a second round to a workbook', async () => {
  const { conflict, withdrawn } = CONFERENCE;
  const page = await start(CONFERENCE);
  const papers = async () =>
    Object.entries(await placesOf(page)).flatMap(([id, lines]) => lines.split('\n').map((paper) => `${id} ${paper}`));
  await addRule(page, 'A minimum size', { Seats: '2' });
  await addRule(page, 'Rule out a place', { Applicant: conflict.left, Place: conflict.right });
  await run(page);
  const before = await papers();
  expect(before).toHaveLength(16);
  await publish(page);
  await change(page, 'Withdraw someone', numbered('Applicant', withdrawn));
  await run(page);
  const after = await papers();
  expect(after).toHaveLength(16);
  expect(after).toEqual(expect.arrayContaining(before.filter((pair) => !pair.startsWith(withdrawn[0]))));
  expect([...before, ...after]).not.toContain(`${conflict.left} ${conflict.right}`);
  expect(await figures(page)).toMatchObject({ 'Worse off': 0, Withdrew: 1 });
});

test('where the promise cannot be kept, the page says so', async () => {
  const page = await openPage(server);
  await choose(page, {
    left: 'ida: east, west\njoe: east, west\nkai: west\n',
    capacities: 'Place,Seats\neast,2\nwest,1\n',
  });
  await run(page);
  await publish(page);
  expect(await tryChange(page, 'Move someone', { Applicant: 'ida', To: 'west' })).toContain(
    'cannot be made with nobody worse off',
  );
  await change(page, 'Change seats', { Place: 'west', Seats: '3' });
  await change(page, 'Move someone', { Applicant: 'ida', To: 'west' });
  await change(page, 'Change seats', { Place: 'east', Seats: '0' });
  await run(page);
  await page.getByText('This leaves "joe" worse off').waitFor();
  expect((await rowsOf(page, 'Changes')).map(String)).toEqual(['ida,Worse off,east,west', 'joe,Worse off,east,west']);
  await goTo(page, 'Changes');
  await page.getByText('Have people been told of run 2?').waitFor();
});

test('a run saved by the page opens in the command, and the reverse', async () => {
  const page = await start(SCHOOL);
  await answer(page, 'is cancelled');
  await addRule(page, 'Keep together', numbered('Applicant', SCHOOL.friends));
  await page.getByLabel('Title of this round').fill('Year 8 clubs');
  await run(page);
  const { [SCHOOL.withdrawn[0]]: _, ...stayers } = placed(await placesOf(page));
  writeFileSync(join(cwd, 'page.json'), await downloaded(page, 'Save the run'));
  const leaver = SCHOOL.withdrawn[0].replace(' ', '_');
  expect(command(`assign --previous page.json --withdraw ${leaver} --out out.csv --save-run later.json`).status).toBe(
    0,
  );
  const saved = written('later.json');
  const { request, result } = JSON.parse(saved);
  expect(placesIn(request.rules.guaranteed)).toEqual(stayers);

  await openRun(page, saved);
  await page.getByRole('heading', { name: 'Year 8 clubs' }).waitFor();
  expect(placed(await placesOf(page))).toEqual(placesIn(result.pairs));
  await goTo(page, 'Rules');
  await page.getByText(`${SCHOOL.friends.join(' and ')} are kept together.`).waitFor();
});

test('a run file of version 1 opens with its rules, and a damaged one is refused', async () => {
  const saved = readFileSync(new URL('../round/version-1-friends.json', import.meta.url));
  const page = await openPage(server);
  await openRun(page, saved.subarray(0, 200));
  await page.getByText('This run file has been changed').waitFor();
  await openRun(page, saved);
  expect(await placesOf(page)).toEqual(placesIn(JSON.parse(saved).pairs));
  await goTo(page, 'Rules');
  expect((await rowsOf(page, 'Rules in use')).map(([text]) => text)).toEqual([
    'ida and joe are kept together.',
    'max must be at radar.',
    'kai must not be at kiln.',
  ]);
});

async function reopened(files) {
  const page = await openPage(server);
  await choose(page, files);
  await run(page);
  await openRun(page, await downloaded(page, 'Save the run'));
  return page;
}

test('newer replies for a saved run are not used without the rankings that it has', async () => {
  const [left, right] = ['ida: east\njoe: east, west\nkai: west\n', 'east: joe, ida\nwest: kai, joe\n'];
  const page = await reopened({ left, right });
  await choose(page, { left });
  await page.getByText('these files have no ranking').waitFor();
  await page.keyboard.press('Control+Enter');
  await page.getByText('The files have not been read yet').waitFor();
  await choose(page, { right });
  await run(page);
  expect(await placesOf(page)).toEqual({ ida: null, joe: 'east', kai: 'west' });
});

test('newer replies for a saved run keep its class list and places, however often they are read', async () => {
  const left = 'Name,Choice 1,Choice 2\nida,east,west\njoe,east,west\nkai,west,east\n';
  const page = await reopened({
    left,
    capacities: 'Place,Seats\neast,2\nwest,2\nnorth,3\n',
    people: 'Name,Form\nida,8A\njoe,8B\nkai,8A\nlea,8C\n',
  });
  await choose(page, { left });
  await choose(page, { left });
  await page.getByText('2 places with 4 seats').waitFor();
  expect(await page.getByText('No seats were read').count()).toBe(0);
  await run(page);
  expect(await figures(page)).toMatchObject({ Placed: 3, 'No place': 1, 'Free seats': 4 });
  expect((await workbookOf(page)).applicants).toMatchObject({ joe: { Form: '8B' }, lea: { Form: '8C' } });
});

test('private columns are named beside the download, and once unticked are in no download or later round', async () => {
  const page = await openPage(server, { viewport: { width: 375, height: 700 } });
  await choose(page, {
    left: 'Name,Form,Choice 1,Choice 2,Remarks\nida,8A,east,west,Has epilepsy\njoe,8B,east,west,\nkai,8A,west,east,\n',
    capacities: 'Place,Seats,Room,Staff notes\neast,2,R1,Tutor is ill\nwest,2,R2,\n',
  });
  await run(page);
  const { y, height } = await page.getByText('shows “Form”, “Remarks”, “Room” and “Staff notes”').boundingBox();
  expect(y + height).toBeLessThan(700);
  await press(page, 'Leave out what is private');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Tab');
  await page.keyboard.press('Space');
  await page.getByLabel('Staff notes').uncheck();
  await expectSound(page);
  const saved = await downloaded(page, 'Save the run');
  await openRun(page, saved);
  await page.getByText('shows “Form” and “Room” from').waitFor();
  await publish(page);
  await change(page, 'Withdraw someone', { 'Applicant 1': 'ida' });
  await run(page);
  expect(String(await downloaded(page, 'Download this list'))).toContain('"ida","Withdrew","east","","8A"\r\n');
  const { sheets, applicants } = await workbookOf(page);
  expect(applicants.joe).toMatchObject({ Form: '8B', Room: 'R1' });
  expect(JSON.stringify(sheets)).not.toMatch(/Remarks|Tutor is ill/);
  writeFileSync(join(cwd, 'private.json'), saved);
  expect(command('assign --open private.json --out private.xlsx').stderr).toContain('shows "Form" and "Room".');
});

test('restoring the published run keeps its promise', async () => {
  const page = await openPage(server);
  await choose(page, { left: 'ida: east, west\njoe: west\n', capacities: 'Place,Seats\neast,1\nwest,1\n' });
  await run(page);
  await publish(page);
  await change(page, 'Withdraw someone', { 'Applicant 1': 'ida' });
  await run(page);
  await goTo(page, 'Compare');
  await press(page, 'Restore run 1');
  await goTo(page, 'Changes');
  await page.getByText('People have been told of run 1.').waitFor();
  await change(page, 'Add a latecomer', { Name: 'kai', 'Choice 1': 'east' });
  await run(page);
  expect((await rowsOf(page, 'Changes')).map(String)).toEqual(['kai,New,,No place']);
});

test('what people gained in a saved later round is not given away before asking if they were told', async () => {
  const page = await openPage(server);
  await choose(page, { left: 'ida: east\njoe: east, west\n', capacities: 'Place,Seats\neast,1\nwest,1\n' });
  await run(page);
  await publish(page);
  await change(page, 'Withdraw someone', { 'Applicant 1': 'ida' });
  await run(page);
  await openRun(page, await downloaded(page, 'Save the run'));
  // By the first round's promise, joe would go back to west to make room.
  await choose(page, { left: 'joe: east, west\nkai: east\n' });
  await press(page, 'Fill the free seats');
  expect(await page.getByRole('heading', { level: 3 }).allInnerTexts()).toContain('Have people been told of run 3?');
  await press(page, 'Yes, they have been told');
  await run(page);
  expect(await placesOf(page)).toEqual({ joe: 'east', kai: null });
});

test('those who are short of places and those with none each have the list that their figure counts', async () => {
  const page = await openPage(server);
  await choose(page, { left: 'ida: east, west\njoe: north\n', capacities: 'Place,Seats\neast,1\nwest,0\nnorth,0\n' });
  await addRule(page, 'Several places each', { 'How many places': '2' });
  await run(page);
  expect(await figures(page)).toMatchObject({ 'No place': 1, 'Short of places': 1 });
  await press(page, 'Short of places');
  await expect.poll(async () => (await rowsOf(page, 'Applicants')).map(([id]) => id)).toEqual(['ida']);
  await press(page, 'Without a place');
  await expect.poll(async () => (await rowsOf(page, 'Applicants')).map(([id]) => id)).toEqual(['joe']);
});
