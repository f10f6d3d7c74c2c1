/** The page's editor, used only through what it shows. No question is answered. */
import { expect, test } from 'vitest';
import { choose, expectSound, holdBack, idle, keysAt, openPage, press, SCREENS } from '../support/browser.ts';
import { workbook } from '../support/forms.ts';
import { sharedServer } from '../support/test-server.ts';

const server = sharedServer();

const lines = (...rows) => rows.join('\n');
const control = (page, name) => {
  const named = (role) => page.getByRole(role, { name, exact: true });
  return named('combobox').or(named('textbox')).or(named('spinbutton')).or(named('checkbox'));
};
const shown = (page, name) => control(page, name).locator('option:checked').innerText();

async function read(files, options) {
  const page = await openPage(server, options);
  await choose(page, files);
  return page;
}

async function edit(files, options) {
  const page = await read(files, options);
  await press(page, 'Change how it is read');
  return page;
}

/** By each control's label: a tick, the start of an option's words, or what to type. */
async function set(page, settings) {
  for (const [name, value] of Object.entries(settings)) {
    const field = control(page, name);
    const options = await field.evaluate((element) => Array.from(element.options ?? [], ({ text }) => text));
    if (typeof value === 'boolean') await field.setChecked(value);
    else if (options.length > 0) await field.selectOption({ label: options.find((text) => text.startsWith(value)) });
    else await field.fill(value).then(() => field.blur());
    await idle(page);
  }
}

async function mark(page, from, to, role) {
  await set(page, { 'From column': from, 'To column': to, 'Mark them as': role });
  await press(page, 'Mark these columns');
}

/** Takes away every role that was guessed, and gives these, by letter or range. */
async function markOnly(page, last, roles) {
  await mark(page, 'A', last, 'Not used');
  for (const [range, role] of Object.entries(roles))
    await mark(page, range.split(':')[0], range.split(':').at(-1), role);
}

async function answerTo(page, route, button) {
  const [response] = await Promise.all([
    page.waitForResponse((each) => each.url().endsWith(route)),
    press(page, button),
  ]);
  return response;
}

const apply = async (page) => (await answerTo(page, '/import', 'Read it this way')).json();
const turnTo = (page, file) => page.getByRole('button', { name: file }).click();

async function expectLists(page, lists) {
  const { instance, detail } = await apply(page);
  expect(instance?.left ?? detail).toEqual(lists);
  await page.getByRole('heading', { name: `${Object.keys(lists).length} applicants` }).waitFor();
  return instance;
}

// Between them these set every control, so that nothing is left of the service's guess.
const [SWAP, SPLIT, TIED] = [
  'Swap rows and columns',
  'Between choices in one cell',
  'Tick boxes: all choices are equal',
];
const HEADED = { [SWAP]: false, Headings: 'One row', 'Headings are in row': '1', 'Rows to leave out': '' };
const BARE = { [SWAP]: false, Headings: 'None', 'First row to read': '1', 'Rows to leave out': '' };
const LISTS = { Layout: 'A name, then', [SPLIT]: 'Nothing', [TIED]: false };
const GRID = {
  Layout: 'A grid',
  'The names are of': 'Applicants',
  'Row of seats, if any': '',
  'A place is named by': 'The whole',
};
const RANKS = { ...GRID, 'Wishes are given as': 'Ranks', '0 means': 'Not wanted' };
const ITEMS = { 'A place is named by': 'Its end' };

/** `settings` are made first, then the `roles`, then what comes `after`. */
const SHAPES = {
  'a row for each bid, in words': {
    left: lines(
      'reviewer no.,reviewer,paper no.,interest',
      '31,Una Birch,502,perhaps',
      '31,Una Birch,517,gladly',
      '31,Una Birch,509,gladly',
      '34,Vik Dale,509,perhaps',
      '34,Vik Dale,502,conflict',
      '38,Wen Fox,517,perhaps',
      '38,Wen Fox,502,gladly',
    ),
    settings: { ...HEADED, Layout: 'A row for each', 'The names are of': 'Applicants', 'Wishes are given as': 'Words' },
    roles: { A: 'Name', C: 'Choice', D: 'Word' },
    after: { '“gladly”': 'Best', '“perhaps”': '2nd', '“conflict”': 'Not wanted' },
    lists: { 31: [['517', '509'], '502'], 34: ['509'], 38: ['502', '517'] },
  },
  'choices joined by underscores': {
    left: lines('Pupil,Wishes', 'una,T7_T4_T9', 'vik,T4', 'wen,T9_T7'),
    settings: { ...HEADED, ...LISTS, [SPLIT]: 'Another', 'The character': '_' },
    roles: { A: 'Name', B: 'Choice' },
    lists: { una: ['T7', 'T4', 'T9'], vik: ['T4'], wen: ['T9', 'T7'] },
  },
  'lists down columns': {
    left: lines('1;2;3;4;5', '9;6;8;6;4', '4;9;6;8;9'),
    settings: { ...BARE, [SWAP]: true, ...LISTS },
    roles: { A: 'Name', 'B:C': 'Choice' },
    lists: { 1: ['9', '4'], 2: ['6', '9'], 3: ['8', '6'], 4: ['6', '8'], 5: ['4', '9'] },
  },
  'a misspelt label': {
    left: lines('pupil,first_pick,secnod_pick,third_pick', 'Una,Judo,Film,Drums', 'Vik,Film,Drums,Judo'),
    settings: { ...HEADED, ...LISTS },
    roles: { A: 'Name', 'B:D': 'Choice' },
    lists: { Una: ['Judo', 'Film', 'Drums'], Vik: ['Film', 'Drums', 'Judo'] },
  },
  'numbered items in a form’s grid': {
    left: lines(
      'Timestamp,Pupil,Order the trips [21 (Caves)],Order the trips [5 (Docks)],Order the trips [12 (Mill)]',
      '2027-03-01 08:10:00,Una,3,1,2',
      '2027-03-02 11:45:00,Vik,1,3,2',
    ),
    settings: { ...HEADED, ...RANKS, ...ITEMS },
    roles: { B: 'Name', 'C:E': 'Rank' },
    lists: { Una: ['5 (Docks)', '12 (Mill)', '21 (Caves)'], Vik: ['21 (Caves)', '12 (Mill)', '5 (Docks)'] },
  },
  'ranks from 0': {
    left: lines('pupil,Judo,Film,Drums', 'una,,0,1', 'vik,0,2,0', 'wen,,,3'),
    settings: { ...HEADED, ...RANKS, '0 means': 'A number' },
    roles: { A: 'Name', 'B:D': 'Rank' },
    lists: { una: ['Film', 'Drums'], vik: [['Judo', 'Drums'], 'Film'], wen: ['Drums'] },
  },
  'a pupil called Max': {
    left: lines('Pupil,Judo,Film,Drums', 'Una,2,1,3', 'Max,3,2,1', 'Wen,1,3,2'),
    settings: { ...HEADED, ...RANKS },
    roles: { A: 'Name', 'B:D': 'Rank' },
    lists: { Una: ['Film', 'Judo', 'Drums'], Max: ['Drums', 'Film', 'Judo'], Wen: ['Judo', 'Drums', 'Film'] },
  },
  'a surname, a year and no header': {
    left: lines('Una,Birch,8,Judo,Film', 'Vik,Dale,9,Drums,Judo', 'Wen,Fox,8,Film,Drums'),
    settings: { ...BARE, ...LISTS },
    roles: { 'A:B': 'Name', 'D:E': 'Choice' },
    lists: { 'Una Birch': ['Judo', 'Film'], 'Vik Dale': ['Drums', 'Judo'], 'Wen Fox': ['Film', 'Drums'] },
  },
  'a survey with three rows of headings': {
    left: lines(
      'EndDate,Finished,ResponseId,Q4_1,Q4_2,Q4_3,Q4_3_TEXT',
      'End Date,Finished,Response ID,Sort the clubs - Judo,Sort the clubs - Film,Sort the clubs - Other,Sort the clubs - Other - Text',
      ['endDate', 'finished', '_recordId', 'QID4_1', 'QID4_2', 'QID4_3', 'QID4_3_TEXT']
        .map((id) => `"{""ImportId"":""${id}""}"`)
        .join(),
      '2027-03-01 08:10:00,1,R_8hq,2,1,,',
      '2027-03-02 11:45:00,1,R_2kd,1,3,2,Karting',
      '2027-03-02 12:05:00,1,R_5mz,1,2,,',
    ),
    settings: { ...HEADED, 'Headings are in row': '2', ...RANKS, ...ITEMS, 'Rows to leave out': '3' },
    roles: { C: 'Name', 'D:F': 'Rank' },
    lists: { R_8hq: ['Film', 'Judo'], R_2kd: ['Judo', 'Other', 'Film'], R_5mz: ['Judo', 'Film'] },
  },
  'tick boxes': {
    left: lines('Pupil,Tick any', 'Una,"Judo, Film"', 'Vik,Drums', 'Wen,"Judo, Film, Drums"'),
    settings: { ...HEADED, ...LISTS, [SPLIT]: 'Commas', [TIED]: true },
    roles: { A: 'Name', B: 'Choice' },
    lists: { Una: [['Judo', 'Film']], Vik: ['Drums'], Wen: [['Judo', 'Film', 'Drums']] },
  },
  'two columns of names': {
    left: lines('Given,Family,Pick 1,Pick 2', 'Una,Birch,Judo,Film', 'Vik,Birch,Film,Drums', 'Una,Fox,Drums,Judo'),
    settings: { ...HEADED, ...LISTS },
    roles: { 'A:B': 'Name', 'C:D': 'Choice' },
    lists: { 'Una Birch': ['Judo', 'Film'], 'Vik Birch': ['Film', 'Drums'], 'Una Fox': ['Drums', 'Judo'] },
  },
};

test.for(Object.entries(SHAPES))('the editor reads %s', async ([, { left, settings, roles, after = {}, lists }]) => {
  const page = await edit({ left });
  await set(page, settings);
  await markOnly(
    page,
    (await page.locator('.cells thead small').filter({ hasText: 'Column' }).last().innerText()).at(-1),
    roles,
  );
  await set(page, after);
  await expectLists(page, lists);
});

const PICKS = lines('Pupil,Pick 1,Pick 2', 'Una,Judo,Film', 'Vik,Film,Drums', 'Wen,Judo,Drums');
const PICKED = { Una: ['Judo', 'Film'], Vik: ['Film', 'Drums'], Wen: ['Judo', 'Drums'] };

async function sayPicks(page) {
  await set(page, { ...HEADED, ...LISTS });
  await markOnly(page, 'C', { A: 'Name', 'B:C': 'Choice' });
}

test('the editor reads places without seats', async () => {
  const page = await edit({ left: PICKS, capacities: lines('Film', 'Judo', 'Origami', 'Drums') });
  await sayPicks(page);
  await turnTo(page, 'Places’ seats');
  await set(page, { ...BARE, 'Column A': 'Name' });
  const { right } = await expectLists(page, PICKED);
  expect(Object.keys(right)).toEqual(['Film', 'Judo', 'Origami', 'Drums']);
  await page.getByText('4 places with 4 seats').waitFor();
});

test('the editor reads a workbook whose grid has a number in the corner', async () => {
  const left = workbook({
    Labs: [
      ['Lab', 'Most_pupils'],
      ['L1', 1],
      ['L2', 3],
      ['L3', 2],
    ],
    Pupils: [
      ['Form 6', 'L1', 'L2', 'L3'],
      ['P1', 3, 1, 2],
      ['P2', 1, 3, 2],
      ['P3', 2, 3, 1],
    ],
    Rota: [
      ['L1', 'L2', 'L3'],
      ['P1', 2],
      ['P2', 1],
    ],
  });
  const page = await edit({ left });
  await set(page, { Sheet: 'Pupils', ...HEADED, ...RANKS });
  await markOnly(page, 'D', { A: 'Name', 'B:D': 'Rank' });
  await turnTo(page, 'Places’ rankings');
  await set(page, { Sheet: 'None' });
  await turnTo(page, 'Places’ seats');
  await set(page, { Sheet: 'Labs', ...HEADED, 'Column A': 'Name', 'Column B': 'Seats' });
  const lists = { P1: ['L2', 'L3', 'L1'], P2: ['L1', 'L3', 'L2'], P3: ['L3', 'L1', 'L2'] };
  expect((await expectLists(page, lists)).capacities.right).toEqual({ L1: 1, L2: 3, L3: 2 });
});

test('a refusal keeps the cells and all that was set, and two changes together mend it', async () => {
  const page = await edit({
    left: lines('Pupil,Judo,Film,Remark', 'Una,2,1,late', 'Test,none yet,1,', 'Wen,1,2,'),
  });
  await set(page, { ...HEADED, ...RANKS, '0 means': 'A number' });
  await markOnly(page, 'D', { A: 'Name', 'B:D': 'Rank' });
  expect((await apply(page)).code).toBe('unreadable-file');
  await page.getByText('row 2, column D').waitFor();
  await page.getByRole('cell', { name: 'none yet' }).waitFor();
  expect([await shown(page, 'Column D'), await shown(page, '0 means')]).toEqual(['Rank', 'A number like any other']);
  await set(page, { 'Column D': 'Not used', 'Rows to leave out': '3' });
  await expectLists(page, { Una: ['Film', 'Judo'], Wen: ['Judo', 'Film'] });
});

test('"None of these" opens the editor on the file of its question', async () => {
  const page = await read({
    left: PICKS,
    right: lines('Club,Una,Vik,Wen', 'Judo,7,2,4', 'Film,3,8,5', 'Drums,6,1,9'),
  });
  const question = page.getByRole('group', { name: 'right.csv' }).first();
  await question.getByRole('button', { name: 'None of these' }).click();
  expect(await page.locator(':focus').innerText()).toBe('Places’ rankings in right.csv');
  await set(page, { ...HEADED, Layout: 'A grid', 'The names are of': 'Places', 'Wishes are given as': 'Scores' });
  await markOnly(page, 'D', { A: 'Name', 'B:D': 'Score' });
  await turnTo(page, 'Applicants’ choices');
  await sayPicks(page);
  expect((await expectLists(page, PICKED)).right.Judo).toEqual(['Una', 'Wen', 'Vik']);
});

test('choices can be put in another order, a later reading overrides an earlier, and that can be undone', async () => {
  const page = await edit({ left: lines('Pupil,a,b,c', 'Una,1,2,3', 'Vik,3,1,2') });
  await set(page, { ...HEADED, ...GRID, 'Wishes are given as': 'Words' });
  await markOnly(page, 'D', { A: 'Name', 'B:D': 'Word' });
  await set(page, { '“1”': 'Not wanted', '“2”': 'Best', '“3”': 'Not wanted' });
  await expectLists(page, { Una: ['b'], Vik: ['c'] });
  await press(page, 'Change how it is read');
  await set(page, { ...LISTS, 'Order of column D': '1' });
  await expectLists(page, { Una: ['3', '1', '2'], Vik: ['2', '3', '1'] });
  await press(page, 'Undo my last answer');
  await page.getByText('Una: b').waitFor();
});

test('a pupil called Total is kept, and a word for no choice is dropped', async () => {
  const page = await edit({ left: lines('Pupil,Pick 1,Pick 2', 'Una,Judo,pass', 'Vik,Film,Judo', 'Total,Film,pass') });
  await sayPicks(page);
  await set(page, { Totals: true, 'No choice is written as': 'pass' });
  await set(page, { Totals: false });
  await expectLists(page, { Una: ['Judo'], Vik: ['Film', 'Judo'], Total: ['Film'] });
});

test('an empty cell can stand for the one above', async () => {
  const page = await edit({ left: lines('Pupil,Pick 1,Pick 2', 'Una,Judo,Film', 'Vik,,Drums', 'Wen,Film,Drums') });
  await sayPicks(page);
  await set(page, { 'Columns to fill down': '2' });
  await press(page, 'Read it this way');
  await page.getByText('Give the columns to fill down as letters').waitFor();
  await set(page, { 'Columns to fill down': 'b' });
  await expectLists(page, { Una: ['Judo', 'Film'], Vik: ['Judo', 'Drums'], Wen: ['Film', 'Drums'] });
});

test('a spelling that is like no name can be corrected, and that can be taken back', async () => {
  const page = await read({
    left: `${PICKS}\nYara,Cinema,Judo`,
    capacities: lines('Club,Seats', 'Judo,2', 'Film,2', 'Drums,2'),
  });
  await page.getByText('Correct a spelling').click();
  await set(page, { 'Written as': 'Cinema', 'Stands for': 'Film' });
  const { instance } = await (await answerTo(page, '/import', 'Correct it')).json();
  expect(instance.left.Yara).toEqual(['Film', 'Judo']);
  await expectSound(page);
  expect((await answerTo(page, '/import', 'Remove the correction of Cinema')).ok()).toBe(false);
});

test('while other cells are fetched their control stays as set, and it goes back if that is cancelled', async () => {
  const page = await edit({ left: PICKS });
  await set(page, { [SWAP]: false });
  await holdBack(page, '**/import');
  await control(page, SWAP).check();
  expect(await page.getByRole('button', { name: 'Read it this way' }).isDisabled()).toBe(true);
  await press(page, 'Cancel');
  expect(await control(page, SWAP).isChecked()).toBe(false);
});

test('what is missing or left half done is said before anything is sent', async () => {
  const page = await edit({ left: PICKS });
  await sayPicks(page);
  const sent = [];
  page.on('request', (request) => request.method() === 'POST' && sent.push(request.url()));
  await set(page, { 'Column B': 'Keep apart', 'Column C': 'Keep apart', 'From column': 'B' });
  await press(page, 'Read it this way');
  await page.getByRole('alert').getByText('Mark a column as “Choice”').waitFor();
  expect(await page.getByRole('alert').getByRole('listitem').allInnerTexts()).toEqual([
    expect.stringContaining('Press “Mark these columns” first'),
    'Mark a column as “Choice”.',
    'Only one column can be “Keep apart”, but B to C are.',
  ]);
  expect(sent).toEqual([]);
});

test('2,000 columns under two rows of headings get their roles as one range', async () => {
  const rooms = Array.from({ length: 1998 }, (_, at) => `room ${at + 1}`);
  const ranks = (...best) => rooms.map((room) => best.indexOf(room) + 1 || '');
  const lists = { Una: ['room 1998', 'room 3'], Vik: ['room 700', 'room 1500', 'room 1'] };
  const rows = Object.entries(lists).map(([name, list]) => [name, 'no', ...ranks(...list)]);
  const page = await edit({ left: lines('Pupil,Pets?,Rank the rooms', ['', '', ...rooms], ...rows) });
  await set(page, { ...HEADED, Headings: 'Two rows', ...RANKS, ...ITEMS, 'Letter or heading': 'room 700' });
  await press(page, 'Find the column');
  await markOnly(page, 'BXX', { A: 'Name', 'C:BXX': 'Rank' });
  expect(await shown(page, 'Column ZZ')).toBe('Rank');
  await expectLists(page, lists);
});

test('rule columns and a class list reach the run', async () => {
  const page = await edit({
    left: lines('Pupil,Pick 1,Pick 2,x,y,z', 'Una,Judo,Film,p,,new', 'Vik,Judo,Film,p,q,', 'Wen,Judo,Film,,q,new'),
    capacities: lines('Club,Seats,When,At most new', 'Judo,3,Mon,1', 'Film,3,Mon,2'),
    people: lines('Class,Pupil', '7a,Una', '7a,Vik', '7b,Wen', '7b,Yara'),
  });
  await set(page, { ...HEADED, ...LISTS });
  await markOnly(page, 'F', { A: 'Name', 'B:C': 'Choice', D: 'Keep together', E: 'Keep apart', F: 'Category' });
  await turnTo(page, 'Places’ seats');
  await set(page, HEADED);
  await markOnly(page, 'D', { A: 'Name', B: 'Seats', C: 'Time slot', D: 'Most from' });
  await turnTo(page, 'Class list');
  await set(page, { Headings: 'One row', 'Headings are in row': '1', 'Column A': 'Not used', 'Column B': 'Name' });
  expect((await apply(page)).instance.left.Yara).toEqual([]);
  const assigned = await answerTo(page, '/assign', 'Run');
  expect(assigned.request().postDataJSON().rules).toMatchObject({
    together: [['Una', 'Vik']],
    apart: [['Vik', 'Wen']],
    clashes: [['Judo', 'Film']],
    maximums: [1, 2].map((seats) => ({ category: 'new', seats })),
  });
  const places = Object.fromEntries((await assigned.json()).matching.pairs.map(({ left, right }) => [left, right]));
  expect([places.Vik, places.Wen]).toEqual([places.Una, places.Una === 'Judo' ? 'Film' : 'Judo']);
});

test('a lost reply stands out, and a small thing is folded away', async () => {
  const page = await edit({
    left: lines(
      'Timestamp,Name,Choice 1,Choice 2',
      '2027-03-01 08:10:00,Una,Judo,Film',
      '2027-03-01 09:10:00,Vik,Film,Judo',
      '2027-03-02 10:10:00,Wen,Judo,Film',
      '2027-03-02 11:10:00,Yara,Judo,Film',
      '2027-03-03 08:10:00,Una,Film,Judo',
    ),
    people: lines('Name', 'Una', 'Vik', 'Wen', 'Yara', 'Zed'),
  });
  await set(page, { ...HEADED, ...LISTS });
  await markOnly(page, 'D', { B: 'Name', 'C:D': 'Choice' });
  await apply(page);
  const checks = await page.getByRole('region', { name: 'Check before you go on' }).innerText();
  expect(checks).toContain('"Una"');
  expect(checks).not.toContain('Zed');
  const note = page.getByRole('listitem').filter({ hasText: 'did not reply' });
  expect(await note.count()).toBe(0);
  await page.getByText('Small things').click();
  await note.waitFor();
});

test.for(SCREENS)('on %s screen, the keyboard alone works the editor, and axe finds nothing', async ([, options]) => {
  const clubs = Array.from({ length: 24 }, (_, at) => `club ${at + 1}`);
  const page = await read({ left: lines('Clubs', ['Pupil', ...clubs], 'Una,blue,red', 'Vik,red,,blue') }, options);
  const keys = (target, ...pressed) => keysAt(page, target, pressed);
  const button = (name) => page.getByRole('button', { name });
  await expectSound(page);
  await keys(button('Change how it is read'), 'Enter');
  if (await control(page, SWAP).isChecked()) await keys(control(page, SWAP), 'Space');
  await keys(control(page, 'Layout'), 'Home', 'ArrowDown');
  await keys(control(page, 'The names are of'), 'Home');
  await keys(control(page, 'Wishes are given as'), 'End');
  await keys(control(page, 'Headings'), 'Home');
  await keys(control(page, 'Headings are in row'), '2');
  await keys(control(page, 'Column A'), 'Home', 'ArrowDown');
  await keys(control(page, 'From column'), 'b', 'Tab', 'y', 'Enter');
  await keys(control(page, '“blue”'), 'Home', 'ArrowDown');
  await keys(control(page, '“red”'), 'Home');
  await expectSound(page);
  const overflows = (select) =>
    select.getBoundingClientRect().right > select.closest('th').getBoundingClientRect().right;
  expect(await control(page, 'Column B').evaluate(overflows)).toBe(false);
  await keys(button('Read it this way'), 'Enter');
  await page.getByText('Una: club 2 > club 1').waitFor();
});

const [CHOICES, SEATS, CLASS] = [
  lines('Name,Choice 1,Choice 2', 'ida,east,west', 'joe,west,east', 'kai,east,west'),
  lines('Place,Seats', 'east,2', 'west,3'),
  lines('Name,Form', 'ida,8A', 'joe,8B', 'kai,8A', 'lea,8C'),
];

async function moveFile(page, from, to) {
  await turnTo(page, from);
  await set(page, { 'This file has': to });
  return (await answerTo(page, '/import', 'Move it there')).json();
}

test('files given in each other’s places are moved, even where the service has no such exchange', async () => {
  const page = await edit({ left: CLASS, people: CHOICES, capacities: SEATS });
  const { instance } = await moveFile(page, 'Class list', 'Applicants’ choices');
  expect(instance.left).toEqual({ ida: ['east', 'west'], joe: ['west', 'east'], kai: ['east', 'west'], lea: [] });
  await page.getByRole('heading', { name: '2 places with 5 seats' }).waitFor();
});

test('a file that the service took for another part is moved from where it is shown', async () => {
  const page = await read({ left: CHOICES, right: lines('Name,Places', 'ida,2', 'joe,1', 'kai,2') });
  await press(page, 'Change how it is read');
  const { instance, fields } = await moveFile(page, 'Places’ seats', 'Places for each applicant');
  expect(instance.capacities.left).toEqual({ ida: 2, joe: 1, kai: 2 });
  expect(fields.slots).toBe('as-sent');
});

test('"None of these" on the places of the files leads to moving them, and to asking for one that is lacking', async () => {
  const page = await read({ left: CHOICES, right: SEATS });
  await page.getByRole('group', { name: 'in the right places' }).getByRole('button', { name: 'None of these' }).click();
  await turnTo(page, 'Applicants’ choices');
  await set(page, { 'This file has': 'Class list' });
  await expectSound(page);
  await press(page, 'Move it there');
  const given = (name) => page.getByRole('group', { name }).locator('.badge').allInnerTexts();
  await page.getByRole('heading', { name: 'Bring your files' }).waitFor();
  expect(await Promise.all(['Applicants’ choices', 'Class list', 'Places’ seats'].map(given))).toEqual([
    [],
    ['left.csv'],
    ['right.csv'],
  ]);
});
