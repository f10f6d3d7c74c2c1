/** Whole rounds by the command: from the organiser's files, through late changes, to a workbook. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { commandAmong } from '../support/command.ts';
import { CONFERENCE, SCHOOL } from '../support/rounds.ts';
import { MAIN } from '../support/server.ts';

const { cwd, command, written } = commandAmong({
  ...Object.fromEntries(
    [SCHOOL, CONFERENCE].flatMap(({ files }) => Object.values(files)).map(({ name, text }) => [name, text]),
  ),
  'later.csv': SCHOOL.laterReplies.text,
  'two.csv': 'Name,Choice 1,Choice 2\nida,Art,Gym\njoe,Art,Gym\nkai,Gym,Art\n',
  'slip.csv': 'Name,Choice 1,Choice 2\nida,Art,Gym\njoe,Art,Gym\nkai,Gym,Art\nlea,Sport,Art\n',
  'remarks.csv': 'Name,Form,Choice 1,Choice 2,Remarks\nida,8A,Art,Gym,Has epilepsy\njoe,8B,Art,Gym,\nkai,8A,Gym,Art,\n',
  'wanted.csv': 'Name,Places\nida,3\njoe,1\nkai,1\n',
  'rooms.csv': 'Club,Seats\nArt,2\nGym,2\n',
  'tutors.csv': 'Club,Seats,Supervisor,Supervisor limit\nArt,2,Oak,4\nGym,2,Oak,4\n',
  'marks.csv': 'Name,Choice 1,Mark\nida,Art,70\njoe,Art,60\nkai,Gym,50\n',
  'single.csv': 'Name,Choice 1\nida,Art\njoe,Art\nkai,Gym\n',
  'one.csv': 'Name,First choice\nGus Fir,Pottery\n',
});
const succeeds = (line) => {
  const { status, stderr } = command(`assign ${line}`);
  expect(status, stderr).toBe(0);
  return stderr;
};
const runIn = (name) => JSON.parse(written(name));
const placesOf = (run, id) => run.result.pairs.filter(({ left }) => left === id).map(({ right }) => right);
const sheetOf = async (file, name) => (await readWorkbook(written(file))).find(({ sheet }) => sheet === name).data;
const SCHOOL_FILES = '--left replies.csv --capacities clubs.csv --people class-list.csv';

test('a school goes through a second round to a workbook', async () => {
  expect(
    succeeds(
      `${SCHOOL_FILES} --minimum-column Min --closable-column all --place-everyone --together Ada_Alder,Ada_Birch --title Year_8_clubs --on-rosters Form --save-run 1.json`,
    ),
  ).toContain('Placed 30 applicants, and left 0 without a place.');
  const said = succeeds(
    '--previous 1.json --left later.csv --withdraw Ada_Cedar --withdraw Bruno_Alder --seats Radio=7 --out 2.xlsx --save-run 2.json',
  );
  expect(said).toMatch(/0 worse off, .* 1 new, 2 withdrawn\.\nWhom to tell:/);
  const [first, second] = [runIn('1.json'), runIn('2.json')];
  for (const id of SCHOOL.pupils.filter((each) => !SCHOOL.withdrawn.includes(each))) {
    const [was, is] = [first, second].map((run) =>
      [...first.request.instance.left[id], ...placesOf(run, id)].indexOf(placesOf(run, id)[0]),
    );
    expect(is >= 0 && is <= was, id).toBe(true);
  }
  expect(placesOf(second, 'Ada Alder')).toEqual(placesOf(second, 'Ada Birch'));
  expect((await sheetOf('2.xlsx', 'Summary')).flat()).toContain('Year 8 clubs');
  expect((await sheetOf('2.xlsx', 'Rosters'))[0]).toEqual(['Place', 'Applicant', 'Form', 'Choice']);
  const rows = await sheetOf('2.xlsx', 'Applicants');
  expect(rows).toHaveLength(1 + 29);
  expect(rows).toContainEqual(
    expect.arrayContaining(['Ada Alder', ...placesOf(second, 'Ada Alder'), 'ada.alder@example.org', '8A']),
  );

  expect(succeeds('--previous 2.json --left later.csv --save-run 3.json')).toContain(
    '0 better off, 0 worse off, 0 moved to an equal choice, 0 new, 0 withdrawn.',
  );
  expect(command('assign --previous 2.json --left one.csv --out 3.csv').stderr).toContain('add a latecomer');
});

test('reviewers who take several papers keep them all, and take over those of one who withdraws', async () => {
  succeeds(
    '--left bids.csv --capacities papers.csv --left-capacities loads.csv --rule-out Abara=Tides --save-run bids.json',
  );
  const first = runIn('bids.json');
  expect(first.result.pairs).toHaveLength(16);
  succeeds('--previous bids.json --withdraw Dahl --add Haas=Comets,Yeast --save-run bids.json');
  const { pairs } = runIn('bids.json').result;
  expect(pairs).toEqual(expect.arrayContaining(first.result.pairs.filter(({ left }) => left !== 'Dahl')));
  expect(pairs).toHaveLength(16);
  expect(pairs).not.toContainEqual(CONFERENCE.conflict);
  succeeds('--open bids.json --out bids.xlsx');
  expect(
    (await sheetOf('bids.xlsx', 'Applicants'))
      .slice(1)
      .map(([id]) => id)
      .sort(),
  ).toEqual([...CONFERENCE.reviewers.filter((id) => id !== 'Dahl'), 'Haas']);
});

test('with no terminal, it ends by saying what it left unused', () => {
  expect(succeeds(`${SCHOOL_FILES} --out unused.csv`)).toMatch(
    /Wrote unused.csv.\n\nLeft unused.*\nAbout --capacities: Should "Min" be used\?\n( .*\n)+$/,
  );
});

test('on a terminal it asks instead', async () => {
  const asTerminal = 'data:text/javascript,process.stdin.isTTY=process.stderr.isTTY=true';
  const args = `assign ${SCHOOL_FILES} --save-run asked.json`.split(' ');
  const child = spawn(process.execPath, ['--import', asTerminal, MAIN, ...args], { cwd });
  let said = '';
  child.stderr.on('data', (text) => {
    said += text;
  });
  child.stdin.end('9\n3\n');
  expect(await once(child, 'close'), said).toEqual([0, null]);
  expect(said.match(/Should "Min" be used/g)).toHaveLength(1);
  expect(said).toContain('next time: --minimum-column C --closable-column all');
  expect(runIn('asked.json').request.rules.closable).toContain('Greek');
});

test('newer replies with no file of seats keep those of the run, and a place that it lacks is pointed out', () => {
  succeeds('--left two.csv --capacities rooms.csv --save-run seats.json');
  const said = succeeds('--previous seats.json --left slip.csv --save-run slip.json');
  expect(said).toContain('The round has no seats for "Sport".');
  expect(said).not.toContain('No seats were read');
  expect(runIn('slip.json').request.instance.capacities.right).toEqual({ Art: 2, Gym: 2 });
});

test('a column that was omitted stays out when newer files have it, and may be omitted again', async () => {
  succeeds('--left remarks.csv --capacities rooms.csv --omit Remarks --save-run private.json');
  expect(succeeds('--previous private.json --left remarks.csv --out private.xlsx --save-run private.json')).toContain(
    'The workbook shows "Form".',
  );
  expect((await sheetOf('private.xlsx', 'Applicants')).flat()).not.toContain('Has epilepsy');
  succeeds('--open private.json --omit Remarks --save-run private.json');
  expect(runIn('private.json').round.details.left.ida).toEqual({ Form: '8A' });
});

test('those who got fewer places than they take are named', () => {
  expect(succeeds('--left two.csv --capacities rooms.csv --left-capacities wanted.csv --out short.csv')).toContain(
    'Short of places: "ida".',
  );
});

test('newer replies alone keep the supervisors, and a latecomer who was typed in', () => {
  const tutors = '--capacities tutors.csv --group-column C --group-capacity-column D';
  succeeds(`--left single.csv ${tutors} --add lea=Gym --save-run tutors.json`);
  expect(succeeds('--previous tutors.json --left single.csv --save-run tutors.json')).toContain('0 new, 0 withdrawn');
  expect(placesOf(runIn('tutors.json'), 'lea')).toEqual(['Gym']);
  expect(runIn('tutors.json').request.rules.groups.Oak.capacity).toBe(4);
  const { status, stderr } = command('assign --previous tutors.json --left marks.csv --priority-column C --out m.csv');
  expect([status, stderr]).toEqual([1, expect.stringContaining("give the files with the run's groups")]);
});
