/** The commands that need no server. Each probe starts two processes, so there are few. */
import { marketOf } from './markets.ts';

const lines = (...rows) => `${rows.join('\n')}\n`;
const REQUEST = JSON.stringify({ instance: marketOf({ a: '(xy)', b: 'x' }, { x: 'ab', y: 'a' }) });
const FILES = {
  'left.csv': lines('Name,Harbour,Mill', 'Noor,5,5', 'Pia,4,', 'Rui,2,1'),
  'right.txt': lines('Harbour: Noor, (Pia, Rui)', 'Mill: Rui, Noor'),
  'seats.csv': lines('Site,Capacity', 'Harbour,1', 'Mill,2'),
  'rules.json': JSON.stringify({ fixed: [{ left: 'Noor', right: 'Mill' }] }),
};
const ASSIGN = 'assign --left left.csv --right right.txt --capacities seats.csv --left-layout scores';
const ANY_VERSION = { open: ['version'] };

export async function probeCommands(record) {
  const command = (line, probe, expected) => record(line, { flags: line.split(' '), ...probe }, expected);
  await command('run assign', { input: REQUEST, answerIn: 'stdout' }, ANY_VERSION);
  await command('run assign request.json --accept text/csv', {
    files: { 'request.json': REQUEST },
    answerIn: 'stdout',
  });
  await command('run canonical', { input: REQUEST, answerIn: 'stderr' }, { status: 1, code: 'invalid-instance' });

  const assign = (flags, out, expected) =>
    command(`${ASSIGN} ${flags} --out ${out}`, { files: FILES, answerIn: out }, expected);
  await assign('--seed x --effort 2', 'result.json', ANY_VERSION);
  await assign('--lottery spring --rules rules.json', 'result.csv');
}
