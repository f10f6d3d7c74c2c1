const listsOf = (lists) => Object.fromEntries(Object.entries(lists).map(([id, letters]) => [id, [...letters]]));

/** Ten stable matchings, and rotations that do not form a chain. */
export const SQUARE = {
  left: listsOf({ a: 'wxyz', b: 'xwzy', c: 'yzwx', d: 'zyxw' }),
  right: listsOf({ w: 'dcba', x: 'cdab', y: 'badc', z: 'abcd' }),
};

/** The objectives disagree here. */
export const CONTESTED = {
  left: listsOf({ a: 'yuvzwx', b: 'zwyxuv', c: 'zxyuwv', d: 'wvzyux', e: 'zxuyvw', f: 'wvuxyz' }),
  right: listsOf({ u: 'bcedaf', v: 'eadbcf', w: 'ecafdb', x: 'deabcf', y: 'cebdfa', z: 'aedfcb' }),
};

/** Capacities on both sides, ties, an integer id, a one-sided listing, and agents who stay unmatched. */
export const WARDS = {
  left: {
    zoë: ['icu', ['er', 'lab']],
    '007': ['er', 'icu', 'lab'],
    '=sum': [['icu', 'er'], 'lab'],
    'li, m': ['lab', 'er', 'shut'],
    12: ['lab', 'icu'],
    idle: [],
  },
  right: {
    icu: [12, '007', ['zoë', '=sum']],
    er: [['li, m', 'zoë'], '=sum', '007'],
    lab: [['zoë', '007', '=sum'], 'li, m', 12, 'idle'],
    shut: ['li, m'],
  },
  capacities: { left: { '007': 2 }, right: { er: 2, lab: 2, shut: 0 } },
};

/** Four separate rotations, whose ids would differ if names were compared by locale, number or code point. */
export const ISLANDS = { left: {}, right: {} };
for (const name of ['\uff21', 'a', '\u{1f600}', 'Z']) {
  const [first, second, near, far] = [`${name}9`, `${name}10`, `${name}n`, `${name}f`];
  Object.assign(ISLANDS.left, { [first]: [near, far], [second]: [far, near] });
  Object.assign(ISLANDS.right, { [near]: [second, first], [far]: [first, second] });
}

/** With every list one tie, the matching shows the order of the lottery. */
export const ALL_TIED = {
  left: Object.fromEntries([...'abcdé'].map((id) => [id, [[...'vwxyz']]])),
  right: Object.fromEntries([...'vwxyz'].map((id) => [id, [[...'édcba']]])),
};

export const pairsOf = (...pairs) => pairs.map(([left, right]) => ({ left, right }));

export const matchingOf = (...pairs) => ({ pairs: pairsOf(...pairs) });

/** Ids are letters, and brackets hold a tie: `{ a: 'x(yz)' }`. */
export function marketOf(left, right, seats = {}) {
  const listOf = (text) => (text.match(/\(\w+\)|\w/g) ?? []).map((tie) => (tie[1] ? [...tie.slice(1, -1)] : tie));
  const side = (lists) => Object.fromEntries(Object.entries(lists).map(([id, text]) => [id, listOf(text)]));
  return { left: side(left), right: side(right), capacities: { right: seats } };
}
