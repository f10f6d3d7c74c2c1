/** The problems that a request can provoke by itself. Those that need a setting are in service.ts. */
import { marketOf, matchingOf, pairsOf, SQUARE, WARDS } from './markets.ts';

const instance = SQUARE;
const post = (route, json, headers) => ({ path: `/v1/${route}`, json, headers });
const canonical = (json, headers) => post('matchings/canonical', json, headers);
const written = (text) => ({ path: '/v1/matchings/canonical', text });
const optimal = (fields) => post('matchings/optimal', { instance, ...fields });
const check = (...pairs) => post('matchings/check', { instance, matching: { pairs: pairsOf(...pairs) } });

const REFUSALS = [
  [400, 'malformed-body', 'not JSON', written('{"instance":')],
  [400, 'malformed-body', 'a key twice', written('{"instance":{"left":{"a":[],"a":[]},"right":{}}}')],
  [400, 'invalid-request', 'a missing field', canonical({ instance: { left: {} } })],
  [400, 'invalid-request', 'an unknown field', canonical({ instance, neverAField: 1 })],
  [400, 'invalid-request', 'a wrong type', canonical({ instance, timeLimitMs: '5' })],
  [404, 'not-found', 'a path', post('never-a-route', {})],
  [404, 'not-found', 'a method', { path: '/v1/poset' }],
  [406, 'not-acceptable', 'Accept', canonical({ instance }, { accept: 'audio/ogg' })],
  [415, 'unsupported-media-type', 'Content-Type', canonical({ instance }, { 'content-type': 'audio/ogg' })],
  [415, 'unsupported-media-type', 'Content-Encoding', canonical({ instance }, { 'content-encoding': 'rot13' })],
  [
    422,
    'invalid-instance',
    'ids',
    canonical({ instance: { left: { 'a/~': ['q'], b: ['x', 'x'] }, right: { x: [] } } }),
  ],
  [422, 'invalid-instance', 'a tie without a rule', canonical({ instance: WARDS })],
  [422, 'invalid-matching', 'an unknown id', check('aq')],
  [422, 'invalid-matching', 'over a capacity', check('aw', 'bw')],
  [422, 'unstable-matching', 'locate', post('lattice/locate', { instance, matching: { pairs: pairsOf('aw') } })],
  [422, 'invalid-argument', 'k', post('lattice/median', { instance, k: 11 })],
  [422, 'invalid-argument', 'a rotation', post('lattice/locate', { instance, rotations: [99] })],
  [422, 'invalid-argument', 'a cursor', post('matchings/enumerate', { instance, cursor: 'AAAA' })],
  [422, 'invalid-argument', 'a time limit', canonical({ instance, timeLimitMs: 86_400_001 })],
  [422, 'infeasible', 'pairs', optimal({ forced: pairsOf('aw', 'bz') })],
  [422, 'infeasible', 'a budget', optimal({ budgets: [{ weights: { a: { w: 1 } }, atLeast: 2 }] })],
  [422, 'result-too-large', 'generate', post('instances/generate', { family: 'random', size: 1e9 })],
];

const SMALL = marketOf({ a: 'xy', b: 'x', c: '', d: '' }, { x: 'abcd', y: 'abcd', z: 'b' }, { x: 2 });
const TIED = marketOf({ a: 'x', b: 'x' }, { x: '(ab)' });
const LOTTERY = { ...SMALL, tieBreak: { rule: 'single-lottery', seed: 'x' } };
const TWO_EACH = { capacities: { left: { a: 2 } } };
const assign = (rules, fields) => post('markets/assign', { instance: SMALL, rules, ...fields });
const odds = (fields) => post('markets/odds', { instance: LOTTERY, ...fields });
const robust = (instance) => post('markets/robust', { instance, stability: 'strong' });
const group = (members, capacity = 1) => ({ members: [...members], capacity });
const couple = (members = 'cd', ...list) => ({ couples: [{ members: [...members], list: [['x', 'y'], ...list] }] });
const reserve = (seats, category = 'near') => ({ categories: { near: ['b'] }, reserves: { x: [{ category, seats }] } });

const UNUSABLE = {
  'an unknown member': assign({ groups: { g: group('xq') } }),
  'a place in two groups': assign({ groups: { g: group('xy'), h: group('y') } }),
  'members with different lists': assign({ groups: { g: group('xz') } }),
  'a minimum of an unknown place': assign({ minimums: { q: 1 } }),
  'a minimum above the capacity': assign({ minimums: { x: 3 } }),
  'an unknown closable place': assign({ closable: ['q'] }),
  'a size of an unknown applicant': assign({ sizes: { q: 2 } }),
  'a fixed pair that is not acceptable': assign({ fixed: pairsOf('by') }),
  'a fixed member of a couple': assign({ ...couple(), fixed: pairsOf('cx') }),
  'a member of a couple with a list': assign(couple('ac')),
  'an entry twice': assign(couple('cd', ['x', 'y'])),
  'an entry with no place': assign(couple('cd', [null, null])),
  'an entry with an unknown place': assign(couple('cd', ['x', 'q'])),
  'couples with sizes': assign({ ...couple(), sizes: { a: 2 } }),
  'an unknown category': assign(reserve(1, 'far')),
  'reserves above the capacity': assign(reserve(3)),
  'reserves with minimums': assign({ ...reserve(1), minimums: { y: 1 } }),
  'reserves with ties': assign(reserve(1), { instance: TIED }),
  'reserves with objectives': assign(reserve(1), { objectives: [{ type: 'left-profile' }] }),
  'reserves with ties, on check': post('matchings/check', {
    instance: TIED,
    rules: reserve(1),
    matching: matchingOf(),
  }),
  'explain with no best matching': post('matchings/explain', {
    instance: SMALL,
    rules: couple(),
    side: 'left',
    id: 'a',
  }),
  'odds without a lottery': odds({ instance: SMALL }),
  'odds with minimums': odds({ rules: { minimums: { x: 1 } } }),
  'odds with several places each': odds({ instance: { ...LOTTERY, ...TWO_EACH } }),
  'robust with a lottery': robust(LOTTERY),
  'robust with several places each': robust({ ...SMALL, ...TWO_EACH }),
};

const OUT_OF_SCHEMA = {
  'an objective': assign({}, { objectives: [{ type: 'never-an-objective' }] }),
  'a rule': assign({ neverARule: [] }),
  'an effort': assign({}, { effort: 0 }),
  draws: odds({ draws: 0 }),
  'the size of top': post('matchings/top', { instance, size: -1 }),
};

const INFEASIBLE = {
  'a minimum that too few list': { minimums: { z: 1 } },
  'minimums that compete': { minimums: { x: 2, y: 1 } },
  'fixed pairs over a group': { groups: { g: group('xy') }, fixed: pairsOf('ay', 'bx') },
};

/** Rules, and a matching that breaks them. */
const BREACHES = {
  group: [{ groups: { g: group('xy') } }, 'ay', 'bx'],
  minimum: [{ minimums: { x: 2 }, closable: ['x'] }, 'ax'],
  size: [{ sizes: { a: 2 } }, 'ax', 'bx'],
  'fixed pair': [{ fixed: pairsOf('ay') }, 'ax'],
  couple: [couple(), 'cx'],
};

export async function probeRefusals(record) {
  const refuse = (status, code, cause, probe, open) => record(`${code}: ${cause}`, probe, { status, code, open });
  for (const [status, code, cause, probe] of REFUSALS) await refuse(status, code, cause, probe);
  for (const [cause, probe] of Object.entries(UNUSABLE)) await refuse(422, 'invalid-argument', cause, probe);
  for (const [cause, probe] of Object.entries(OUT_OF_SCHEMA)) await refuse(400, 'invalid-request', cause, probe);
  // Any set of rules that conflict may be named.
  for (const [cause, rules] of Object.entries(INFEASIBLE))
    await refuse(422, 'infeasible', cause, assign(rules), ['errors']);
  for (const [rule, [rules, ...pairs]] of Object.entries(BREACHES)) {
    const json = { instance: SMALL, rules, matching: matchingOf(...pairs) };
    await refuse(422, 'invalid-matching', `a ${rule}, on check`, post('matchings/check', json));
    await refuse(422, 'invalid-matching', `a ${rule}, on report`, post('markets/report', json));
    await refuse(
      422,
      'invalid-matching',
      `a ${rule}, on explain`,
      post('matchings/explain', { ...json, side: 'left', id: 'a' }),
    );
  }
  const kept = { ...TIED, tieBreak: { rule: 'keep', matching: matchingOf('aq') } };
  await refuse(422, 'invalid-matching', 'an unknown id to keep', canonical({ instance: kept }));
}
