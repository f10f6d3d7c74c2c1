import loadHighs from 'highs';
import { expect, test } from 'vitest';
import { MENTORING } from '../../src/operations/schemas/examples.ts';
import { call, refusal, textOf } from '../support/call.ts';
import { weightsOver, xorLists } from '../support/generators/instances.ts';
import { key, keysOf, pairOf, total } from '../support/oracles/exhaustive.ts';
import { forSmallMarkets } from '../support/properties.ts';

const highs = await loadHighs();
const lpOf = (instance) => textOf('inequalities', { instance }, { answerType: 'text/plain' });
const forOneToOne = (property) => forSmallMarkets(property, ['one-to-one']);
const shareOf = (parts, pair) =>
  total(parts.filter(({ matching }) => matching.includes(pair)).map(({ weight }) => weight));

test('HiGHS reads the LP text, and its optimum is that of the minimum cut', () =>
  forOneToOne(async (open, truth, random) => {
    const closed = { right: { [random.oneOf(Object.keys(open.right))]: 0 } };
    const instance = random.chance(20) ? { ...open, capacities: closed } : open;
    const weights = weightsOver(truth.pairs, () => random.below(100));
    const { variables } = await call('inequalities', { instance });
    const objective = variables.map(({ left, right }, index) => `${weights[left][right]} x${index}`).join('\n + ');
    const solution = highs.solve((await lpOf(instance)).replace('0 x0', objective));
    const { objectives } = await call('optimal', { instance, objectives: [{ type: 'weight', weights }] });
    expect(solution.Status).toBe('Optimal');
    expect(solution.ObjectiveValue).toBeCloseTo(objectives[0].value, 6);
  }));

test('ids cannot leave the comments of LP text, and lines stay short', async () => {
  const ids = ['\nEnd\n', '\r\u2028 x0 >= 5', 'é'.repeat(256)];
  const text = await lpOf({
    left: Object.fromEntries(ids.map((id) => [id, ids])),
    right: Object.fromEntries(ids.map((id) => [id, ids])),
  });
  expect(text).toMatch(/^(\\ x\d: [ -~]{1,500}\n){9}Minimize\n/);
  expect(highs.solve(text).Status).toBe('Optimal');
  expect(highs.solve(await lpOf(xorLists(32))).Rows).toHaveLength(64 + 1024);
  expect(highs.solve(await lpOf({ left: {}, right: {} })).Status).toBe('Empty');
});

test('too many terms are refused', () => refusal('inequalities', { instance: xorLists(256) }, 'result-too-large'));

test('a mix of stable matchings comes back as a chain with the same sum', () =>
  forOneToOne(async (instance, truth, random) => {
    const mix = [1, 2, 4].map((sevenths) => ({ weight: sevenths / 7, matching: random.oneOf(truth.matchings) }));
    const point = weightsOver(truth.pairs, (pair) => shareOf(mix, pair) + (random.below(3) - 1) * 1e-13);
    const { inside, combination } = await call('decompose', { instance, point });
    const chain = combination.map(({ weight, matching }) => ({
      weight,
      matching: truth.matchings.find((one) => String(one) === String(keysOf(matching.pairs))),
    }));
    expect(inside).toBe(true);
    expect(
      chain.every(
        ({ weight, matching }, at) => weight > 0.1 && truth.atMost(chain[Math.max(0, at - 1)].matching, matching),
      ),
    ).toBe(true);
    for (const pair of truth.pairs) expect(shareOf(chain, pair)).toBeCloseTo(shareOf(mix, pair), 10);
  }));

test('a point is outside by just the inequalities that it breaks', () =>
  forOneToOne(async (instance, truth, random) => {
    const mix = [0.25, 0.75].map((weight) => ({ weight, matching: random.oneOf(truth.matchings) }));
    const point = weightsOver(
      truth.pairs,
      (pair) => shareOf(mix, pair) + (random.chance(4) ? random.oneOf([-0.25, 0.25]) : 0),
    );
    const { variables, constraints } = await call('inequalities', { instance });
    const values = variables.map(({ left, right }) => point[left][right]);
    const broken = constraints.filter(
      ({ variables: terms, sense, bound }) =>
        (sense === '<=' ? 1 : -1) * (total(terms.map((at) => values[at])) - bound) > 0,
    );
    const expected = [...values.filter((value) => value < 0).map(() => 'negative'), ...broken.map(({ kind }) => kind)];
    const { inside, violations } = await call('decompose', { instance, point, tolerance: 0 });
    expect([inside, violations.map(({ kind }) => kind)]).toEqual([expected.length === 0, expected]);
  }));

test('a violation names its pair and its sum', async () => {
  const point = weightsOver(['ana+kim', 'ben+lee', 'cho+max', 'dev+noa'], (pair) =>
    pairOf(pair).left === 'ana' ? 0.9 : 1,
  );
  const { violations } = await call('decompose', { instance: MENTORING, point });
  expect(violations[0].detail).toBe(
    'The pair "ana" with "kim", and those that either agent prefers to it, sum to 0.9, which is below 1.',
  );
  const { combination } = await call('decompose', { instance: MENTORING, point, tolerance: 0.1 });
  expect(combination.map(({ weight, matching }) => [weight, keysOf(matching.pairs)[0]])).toEqual([
    [1, key('ana', 'kim')],
  ]);
});

test('a tolerance below 0 is refused, however close to it', () =>
  refusal('decompose', `{"instance":${JSON.stringify(MENTORING)},"point":{},"tolerance":-1e-399}`, 'invalid-request'));
