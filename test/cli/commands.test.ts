/** The commands that need no server. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import readWorkbook from 'read-excel-file/node';
import { afterAll, expect, test } from 'vitest';
import { PROJECTS } from '../../src/operations/schemas/examples.ts';
import { textOf } from '../support/call.ts';
import { MAIN } from '../support/server.ts';

const cwd = mkdtempSync(join(tmpdir(), 'stable-lattice-'));
afterAll(() => rmSync(cwd, { recursive: true }));
for (const [name, text] of Object.entries({
  'grid.csv': 'Name,east,west\nida,2,1\njoe,2,2\n',
  'seats.csv': 'Site,Min,Max\neast,0,1\nwest,1,1\n',
  'fixed.json': '\ufeff{"fixed": [{"left": "joe", "right": "east"}]}',
  'minimums.json': '{"minimums": {"east": 1}}',
}))
  writeFileSync(join(cwd, name), text);

symlinkSync('grid.csv', join(cwd, 'link.csv'));

const command = (line, input) =>
  spawnSync(process.execPath, [MAIN, ...line.split(' ')], { cwd, input, encoding: 'utf8', timeout: 60_000 });
const written = (name) => readFileSync(join(cwd, name));
const SCORES = 'assign --left grid.csv --capacities seats.csv --left-layout scores';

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

test('an open question is printed with the flags that answer it', () => {
  expect(command('assign --left grid.csv --out result.json')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('The numbers are scores: the highest is best\n      --left-layout scores'),
  });
});

test('assign writes by the extension, and says what it assumed', async () => {
  expect(command(`${SCORES} --out result.xlsx`)).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('No (assumed)\n      --minimum-column=-'),
  });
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
  [`${SCORES} --out result.pdf`, '--out needs a file that ends in'],
  [`${SCORES} --out ./grid.csv`, 'would overwrite the file of --left'],
  [`${SCORES} --out link.csv`, 'would overwrite the file of --left'],
  [`${SCORES} --rules fixed.json --rules minimums.json --out result.csv`, '--rules is given twice'],
  [`${SCORES} --rules= --out result.csv`, 'no such file'],
  [`${SCORES} --effort Infinity --out result.csv`, '--effort needs a number'],
  ['run asign', 'Expected an operation'],
])('%s is refused', (line, words) => {
  expect(command(line)).toMatchObject({ status: 1, stderr: expect.stringContaining(words) });
});

test.each(['run', 'assign'])('the help of %s has an example', (name) => {
  expect(command(`${name} --help`)).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(`Example:\n.*stable-lattice ${name}`),
  });
});
