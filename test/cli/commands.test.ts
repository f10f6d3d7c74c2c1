/** The commands that need no server. */
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { expect, onTestFinished, test, vi } from 'vitest';
import { main as assign } from '../../src/cli/assign/assign.ts';
import { main as run } from '../../src/cli/run.ts';
import { harmless } from '../../src/cli/terminal.ts';
import { PROJECTS } from '../../src/operations/schemas/examples.ts';
import { textOf } from '../support/call.ts';
import { commandAmong } from '../support/command.ts';

const { cwd, command, written } = commandAmong({
  'grid.csv': 'Name,east,west\nida,2,1\njoe,2,2\n',
  'seats.csv': 'Site,Min,Max\neast,0,1\nwest,1,1\n',
  'fixed.json': '\ufeff{"fixed": [{"left": "joe", "right": "east"}]}',
  'minimums.json': '{"minimums": {"east": 1}}',
  'twice.json': '{"sizes": {"ida": 1, "ida": 2}}',
});
symlinkSync('grid.csv', join(cwd, 'link.csv'));

const SCORES = 'assign --left grid.csv --capacities seats.csv --left-layout scores';
const sparesOf = (report) => readdirSync(cwd).filter((name) => name.startsWith(`${report}.run-`));

test('run gives the answer of the route, and a problem on standard error', async () => {
  const body = JSON.stringify({ instance: PROJECTS });
  expect(command('run assign', body)).toMatchObject({
    status: 0,
    stdout: `${await textOf('assign', body)}\n`,
    stderr: '',
  });
  const { status, stdout, stderr } = command('run canonical', body);
  expect([status, stdout, JSON.parse(stderr).status]).toEqual([1, '', 422]);
});

test('an open question is printed once, with the flags that answer it', () => {
  const { status, stderr } = command('assign --left grid.csv --out result.json');
  expect(status).toBe(1);
  expect(stderr).toContain('The numbers are scores: the highest is best\n      --left-layout scores');
  expect(stderr.match(/\?/g)).toHaveLength(1);
});

test('- is standard input and output', () => {
  const { stdout } = command('assign --left - --out - --format json', 'Name,First choice\nida,east\n');
  expect(JSON.parse(stdout).matching.pairs).toMatchObject([{ left: 'ida', right: 'east' }]);
});

test.runIf(existsSync('/dev/full'))('the result outlives a report that cannot be written', () => {
  symlinkSync('/dev/full', join(cwd, 'full.csv'));
  expect(command(`${SCORES} --out full.csv`)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no space left'),
  });
  expect(command(`assign --open ${sparesOf('full.csv')[0]} --out -`).stdout).toContain('joe');
});

test('control codes do not reach a terminal', () => {
  expect(harmless('a\x1b[2J\x9b\r\u202eb\r\n')).toBe('a\ufffd[2J\ufffd\ufffd\ufffdb\r\n');
});

test('assign writes by the extension, leaves no spare run, and says what it assumed', async () => {
  expect(command(`${SCORES} --out result.xlsx`)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('No (assumed)\n      --minimum-column=-'),
  });
  expect(sparesOf('result.xlsx')).toEqual([]);
  const [, { data }] = await readWorkbook(written('result.xlsx'));
  expect(data[2]).toEqual(expect.arrayContaining(['joe', 'west', 'You are matched with west.']));
  command(`${SCORES} --lottery 2027 --rules fixed.json --out result.json`);
  expect(JSON.parse(written('result.json'))).toMatchObject({
    matching: { pairs: [{ right: 'west' }, { right: 'east' }] },
    strategyProof: true,
  });
});

test.each([
  [`${SCORES} --minimum-column Min --rules minimums.json --out result.csv`, '"minimums" appears twice'],
  [`${SCORES} --rules twice.json --out result.csv`, '"ida" appears twice'],
  [`${SCORES} --withdraw idda --out result.csv`, 'There is no applicant "idda". Did you mean "ida"?'],
  ['asign', 'Did you mean "assign"?'],
])('%s is refused', (line, words) => {
  expect(command(line)).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
});

/** For what needs no worker, since a process takes far longer to start than to refuse. */
async function inThisProcess(line) {
  const [name, ...args] = line.split(' ');
  const before = process.cwd();
  process.chdir(cwd);
  await { assign, run }[name](args).finally(() => process.chdir(before));
}

test.each([
  [`${SCORES} --out result.pdf`, '--out needs a file that ends in'],
  [`${SCORES} --out ./grid.csv`, 'would overwrite the file of --left'],
  [`${SCORES} --out link.csv`, 'would overwrite the file of --left'],
  [`${SCORES} --rules fixed.json --rules minimums.json --out result.csv`, '--rules is given twice'],
  [`${SCORES} --rules= --out result.csv`, 'no such file'],
  [`${SCORES} --effort Infinity --out result.csv`, '--effort needs a number'],
  ['assign --left none.csv --out nowhere/result.csv', 'there is no folder "nowhere"'],
  ['assign --left none.csv --out result.csv', 'Cannot read "none.csv" for --left: no such file or directory.'],
  ['assign --left - --rules - --out result.csv', 'cannot both read standard input'],
  ['assign --previous grid.csv --out result.csv', 'This is not a run file'],
  [`${SCORES} --objective most-place --out result.csv`, 'Did you mean "most-placed"?'],
  ['assign --capacitys seats.csv', 'Did you mean --capacities?'],
  ['run asign', 'Did you mean "assign"?'],
])('%s is refused before any work', async (line, words) => {
  await expect(inThisProcess(line)).rejects.toThrow(words);
});

test.each(['run', 'assign'])('the help of %s has an example', async (name) => {
  const log = vi.spyOn(console, 'log').mockImplementation(() => {});
  onTestFinished(() => log.mockRestore());
  await inThisProcess(`${name} --help`);
  expect(log).toHaveBeenCalledWith(expect.stringMatching(`Example:\n.*stable-lattice ${name}`));
});
