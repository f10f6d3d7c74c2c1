/** Markets with ties. A later release may search differently, so a matching is kept only if it is the one optimum. */
import { ALL_TIED, CONTESTED, marketOf, matchingOf, pairsOf, SQUARE } from './markets.ts';

const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';
const LOTTERY = { rule: 'single-lottery', seed: 'été 1' };

/** Everyone is placed only if the tie of `a` goes to `y`. */
const ROOMY = marketOf(
  { a: '(xy)', b: 'x', c: 'xz', d: 'zy', e: 'z' },
  { x: 'a(bc)', y: 'da', z: '(cde)' },
  { y: 2, z: 2 },
);
/** With indifferent places, each objective has another optimum. */
const OPEN = marketOf({ a: 'wx', b: 'xy', c: 'yvz', d: 'w' }, { v: '', w: '(ad)', x: '(ab)', y: '(bc)', z: 'c' });
const SILENT = marketOf({ a: 'x', b: 'xy', c: '' }, { z: '', y: '', x: 'b' });

/** Posts to a route, and leaves open what no release promises there. */
export const posterFor =
  (record) =>
  (route, label, json, { open = [], accept } = {}) => {
    const ofRoute = { 'markets/assign': ['version'], 'markets/report': ['settings'] }[route] ?? [];
    // Placing people where they did not ask to go may come to be warned of.
    const ofInstance = json.instance.unlisted?.left ? ['warnings'] : [];
    const probe = { path: `/v1/${route}`, json, headers: accept && { accept } };
    return record(`${route}: ${label}`, probe, { open: accept ? [] : [...open, ...ofRoute, ...ofInstance] });
  };

export async function probeTies(record) {
  const post = posterFor(record);
  for (const probe of [probeAssign, probeUnlisted, probeKeep, probeReport, probeLotteries, probeTop]) await probe(post);
}

async function probeAssign(post) {
  const assign = (label, json, options) => post('markets/assign', label, json, options);
  await assign('ties kept', { instance: ROOMY, seed: 'été 1', effort: 0.5, timeLimitMs: 30_000 });
  await assign('text/csv', { instance: ROOMY }, { accept: 'text/csv' });
  await assign('strict lists', { instance: CONTESTED });
  await assign('equal optima', { instance: ALL_TIED }, { open: ['matching.pairs'] });
  for (const tieBreak of [{ rule: 'listed' }, LOTTERY, { ...LOTTERY, rule: 'multiple-lottery' }])
    await assign(tieBreak.rule, { instance: { ...ALL_TIED, tieBreak } });

  await assign('default objectives', { instance: OPEN });
  for (const types of [['most-placed'], ['left-cost'], ['left-profile'], ['most-placed', 'left-profile']]) {
    const objectives = types.map((type) => ({ type }));
    await assign(types.join(', '), { instance: OPEN, objectives }, { open: types.length === 1 ? ['matching'] : [] });
  }
  const weights = { a: { w: 0.1, x: 0.2 }, b: { x: 0.4, y: -1.6 }, c: { y: 0.8, z: 3.2 }, d: { w: 6.4 } };
  for (const sense of [undefined, 'max'])
    await assign(`weight, ${sense ?? 'default'}`, { instance: OPEN, objectives: [{ type: 'weight', weights, sense }] });
}

async function probeUnlisted(post) {
  for (const unlisted of [{ right: 'last' }, { left: 'last' }, { left: 'last', right: 'last' }]) {
    const [label, instance] = [`unlisted ${Object.keys(unlisted).join(' and ')}`, { ...SILENT, unlisted }];
    await post('matchings/canonical', label, { instance: { ...instance, tieBreak: { rule: 'listed' } } });
    await post('matchings/check', label, { instance, matching: matchingOf() });
    await post('markets/assign', `${label}, in a lottery`, { instance: { ...instance, tieBreak: LOTTERY } });
    await post('markets/assign', label, { instance }, { open: ['matching.pairs'] });
    await post('matchings/explain', label, { instance, matching: matchingOf('bx'), side: 'left', id: 'a' });
  }
  const instance = { ...SILENT, unlisted: { left: 'last', right: 'last' } };
  await post('markets/report', 'unlisted', { instance, matching: matchingOf('az', 'bx', 'cy') });
}

async function probeKeep(post) {
  const keeping = (instance, ...pairs) => ({ ...instance, tieBreak: { rule: 'keep', matching: matchingOf(...pairs) } });
  const instance = keeping(ROOMY, 'ay', 'bx', 'cz', 'dy', 'ez');
  for (const route of ['matchings/canonical', 'matchings/enumerate', 'markets/assign'])
    await post(route, 'keep', { instance });
  await post('matchings/canonical', 'keep, all tied', { instance: keeping(ALL_TIED, 'az', 'bv', 'cy') });
  await post('markets/assign', 'not kept by a group', {
    instance: keeping(marketOf({ a: 'xy', b: 'xy' }, { x: '(ab)', y: '(ab)' }), 'ay', 'bx'),
    rules: { groups: { g: { members: ['x', 'y'], capacity: 2 } } },
  });
}

async function probeReport(post) {
  const instance = marketOf({ a: 'xy', b: 'xy', c: 'x', d: 'x' }, { x: 'a(bc)d', y: 'ab', z: '' }, { y: 2 });
  const request = { instance, matching: matchingOf('ax', 'by') };
  const recorded = { method: 'By hand', objectives: [{ type: 'left-cost' }], seed: 'x', effort: 2, explain: true };
  // Those who share a position may come in any order.
  await post('markets/report', 'ties kept', { ...request, ...recorded }, { open: ['places.*.waiting.*.id'] });
  const drawn = { ...request, instance: { ...instance, tieBreak: LOTTERY } };
  await post('markets/report', 'ties broken', drawn);
  for (const accept of ['text/csv', XLSX]) await post('markets/report', accept, drawn, { accept });
}

async function probeLotteries(post) {
  await post('markets/odds', 'default draws', { instance: { ...ROOMY, tieBreak: LOTTERY } });
  const instance = marketOf({ a: 'xy', b: 'xy', c: 'yx', d: 'x' }, { x: '(abcd)', y: '(abcd)' }, { x: 2, y: 2 });
  const RULES = {
    groups: { groups: { g: { members: ['x', 'y'], capacity: 3 } } },
    'reserves and fixed': {
      categories: { k: ['b', 'd'] },
      reserves: { x: [{ category: 'k', seats: 1 }] },
      fixed: pairsOf('cy'),
    },
  };
  for (const [label, rules] of Object.entries(RULES))
    for (const rule of ['single-lottery', 'multiple-lottery'])
      await post('markets/odds', `${label}, ${rule}`, {
        instance: { ...instance, tieBreak: { ...LOTTERY, rule } },
        rules,
        draws: 12,
      });

  const MARKETS = {
    'a harmless tie': marketOf({ a: '(xy)', b: 'xy', c: 'y' }, { x: 'ba', y: '(ac)b' }, { y: 2 }),
    'a tie on both sides': marketOf({ a: '(xy)', b: '(xy)' }, { x: '(ab)', y: '(ab)' }),
    'a contested tie': marketOf({ a: 'x', b: 'x' }, { x: '(ab)' }),
  };
  for (const [label, market] of Object.entries(MARKETS)) {
    await post('markets/robust', `${label}, super`, { instance: market, stability: 'super' });
    const open = label === 'a tie on both sides' ? ['matching.pairs'] : [];
    await post('markets/robust', `${label}, strong`, { instance: market, stability: 'strong', seed: 'x' }, { open });
  }
}

async function probeTop(post) {
  const top = (label, json, options) => post('matchings/top', label, json, options);
  await top('egalitarian', { instance: CONTESTED, size: 4 }, { open: ['matchings.*.matching', 'matchings.*.ideal'] });
  // No two matchings weigh the same.
  const weights = { a: { x: 0.1, y: 0.2, z: 0.3 }, c: { z: 1, w: 2, x: 3 }, b: { w: 10, z: 20, y: 30 } };
  const objective = { type: 'weight', weights };
  await top('weight', { instance: SQUARE, objective, size: 3 });
  const restrictions = { forced: pairsOf('ax'), forbidden: pairsOf('cy') };
  await top('restricted, and fewer than asked for', {
    instance: SQUARE,
    objective: { ...objective, sense: 'max' },
    size: 20,
    ...restrictions,
  });
}
