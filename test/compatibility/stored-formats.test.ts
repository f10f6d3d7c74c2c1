/** What users keep must mean the same in every release. Never change these values; add a format version instead. */
import { expect, test } from 'vitest';
import { readRunFile } from '../../src/round/saving/run-file.ts';
import { call } from '../support/call.ts';
import { imported } from '../support/forms.ts';
import { xorLists } from '../support/generators/instances.ts';

test('a cursor of version 1 continues where it was', async () => {
  const request = { instance: xorLists(4), cursor: 'ASKYW6appSv3As8k7BTVF9MLWAUm7gX7gjM', limit: 2, form: 'ideals' };
  expect((await call('enumerate', request)).ideals).toEqual([
    [0, 1, 3],
    [0, 1, 2],
  ]);
});

test('a seed draws the same sample', async () => {
  const { matchings } = await call('sample', { instance: xorLists(64), size: 4, seed: 'kept' });
  expect(matchings.map(({ pairs, summary }) => [pairs[0].right, summary.leftCost])).toEqual([
    ['w6', 828],
    ['w13', 1010],
    ['w42', 3026],
    ['w37', 3030],
  ]);
});

test('a seed generates the same instance', async () => {
  expect(await call('generate', { family: 'random', size: 3, seed: 'kept' })).toEqual({
    instance: {
      left: { l0: ['r0', 'r2', 'r1'], l1: ['r1', 'r0', 'r2'], l2: ['r2', 'r1', 'r0'] },
      right: { r0: ['l1', 'l2', 'l0'], r1: ['l2', 'l0', 'l1'], r2: ['l0', 'l1', 'l2'] },
    },
  });
});

test('the pinned fields of an import, of version 1, read the same way', async () => {
  const { instance, rules, questions } = await imported({
    left: 'Timestamp,Name,GPA,Choice 2,Choice 1\n2027-01-11 09:00:00,mia,3.1,mill,pier\n2027-01-11 09:05:00,uma,3.8,0,pier\n',
    capacities: 'Class;Min;Max\npier;1;2\nmill;0;1\n',
    priorityColumn: 'GPA',
    priorityOrder: 'highest-first',
    minimumColumn: 'Min',
    leftSeparator: 'comma',
    capacitiesSeparator: 'semicolon',
    slots: 'as-sent',
    leftHeader: 'yes',
    leftHeaderRow: '1',
    leftHeaderShape: 'one-row',
    leftSkip: 'comments,totals',
    leftLayout: 'lists',
    leftIdColumn: 'B',
    capacitiesDirection: 'down',
    capacitiesHeader: 'yes',
    capacitiesHeaderRow: '1',
    capacitiesHeaderShape: 'one-row',
    capacitiesSkip: 'comments,totals',
    capacitiesColumn: 'C',
    capacitiesIdColumn: 'A',
    leftRows: 'left',
    leftChoiceColumns: 'E,D',
    leftSplit: '-',
    leftPadding: '0',
    leftTimeColumn: 'A',
    leftSeatsColumn: '-',
    sizeColumn: '-',
    fixedColumn: '-',
    categoryColumns: '-',
    closableColumn: '-',
    groupColumn: '-',
    reserveColumns: '-',
    leftDecimalMark: 'point',
    capacitiesDecimalMark: 'point',
    corrections: '{}',
  });
  expect([instance, rules, questions]).toEqual([
    {
      left: { mia: ['pier', 'mill'], uma: ['pier'] },
      right: { pier: ['uma', 'mia'], mill: ['mia'] },
      capacities: { right: { pier: 2, mill: 1 } },
    },
    { minimums: { pier: 1, mill: 0 } },
    [],
  ]);
});

test('a run file of version 1 means the same lists, rules and result', async () => {
  const saved = readRunFile(
    '{"format":"stable-lattice-run","formatVersion":1,"version":"0.1.0","plan":{"instance":{"left":{"ida":[["x","y"]],"joe":["x","y"],"kai":["y","x"]},"right":{"x":[["ida","joe","kai"]],"y":["kai","ida","joe"]},"capacities":{"right":{"x":2}}},"rules":{},"exceptions":[{"kind":"together","applicant":"joe","value":"ida"},{"kind":"ruled-out","applicant":"kai","value":"x"}],"placesEveryone":false,"method":"lottery","seed":"kept"},"pairs":[{"left":"ida","right":"x"},{"left":"joe","right":"x"},{"left":"kai","right":"y"}],"verdict":{"proven":true,"honestListsAreSafe":false,"wasCutShort":false}}',
  );
  const { request, result } = saved;
  expect(request).toMatchObject({
    instance: {
      left: { ida: [['x', 'y']], joe: ['x', 'y'], kai: ['y', 'x'] },
      right: { x: [['ida', 'joe', 'kai']], y: ['kai', 'ida', 'joe'] },
      capacities: { right: { x: 2 } },
      tieBreak: { rule: 'single-lottery', seed: 'kept' },
    },
    rules: { together: [['joe', 'ida']], forbidden: [{ left: 'kai', right: 'x' }] },
  });
  expect(result.pairs.map(({ left, right }) => `${left} ${right}`)).toEqual(['ida x', 'joe x', 'kai y']);
  expect((await call('report', { ...request, matching: { pairs: result.pairs } })).stable).toBe(true);
  expect(() => readRunFile('{"format":"stable-lattice-run","formatVersion":3}')).toThrow('a later release');
});
