/** A small market studied from the definitions alone, by trying everything. It shares no code with the solver. */
export const key = (left, right) => `${left}+${right}`;
export const pairOf = (pairKey) => ({ left: pairKey.split('+')[0], right: pairKey.split('+')[1] });
export const keysOf = (pairs) => pairs.map(({ left, right }) => key(left, right)).sort();
export const asInput = (keys) => ({ pairs: keys.map(pairOf) });
export const total = (values) => values.reduce((sum, value) => sum + value, 0);
/** `weights` is `{left: {right: weight}}`. */
export const weigh = (weights, keys) => total(keys.map(pairOf).map(({ left, right }) => weights[left][right]));
export const without = (values, others) => values.filter((value) => !others.includes(value));

export function subsetsOf(values, most = values.length) {
  let subsets = [[]];
  for (const value of values) {
    subsets = [...subsets, ...subsets.filter((subset) => subset.length < most).map((subset) => [...subset, value])];
  }
  return subsets;
}

/** Ranks and blocking pairs. Ties are broken as listed, except where `indifferent` says otherwise. */
export function definitions(instance) {
  const other = { left: 'right', right: 'left' };
  const facts = new Map();
  for (const [left, list] of Object.entries(instance.left)) {
    for (const right of list.flat().filter((id) => instance.right[id].flat().includes(left))) {
      const pair = { left, right };
      const view = (side) => {
        const own = instance[side][pair[side]];
        const group = own.findIndex((entry) => [entry].flat().includes(pair[other[side]]));
        return {
          id: pair[side],
          place: own.flat().indexOf(pair[other[side]]),
          rank: own.slice(0, group).flat().length + 1,
        };
      };
      facts.set(key(left, right), { left: view('left'), right: view('right') });
    }
  }
  const pairs = [...facts.keys()];
  const agent = (side, pair) => facts.get(pair)[side].id;
  const rank = (side, pair) => facts.get(pair)[side].rank;
  const place = (side, pair) => facts.get(pair)[side].place;
  const capacity = (side, id) => instance.capacities?.[side]?.[id] ?? 1;
  const partners = (matching, side, id) => matching.filter((pair) => agent(side, pair) === id);
  const wouldTake = (matching, side, pair, measure = place) => {
    const held = partners(matching, side, agent(side, pair));
    return (
      held.length < capacity(side, agent(side, pair)) || held.some((own) => measure(side, pair) < measure(side, own))
    );
  };
  const blocking = (matching, { indifferent = false } = {}) =>
    without(pairs, matching).filter((pair) =>
      ['left', 'right'].every((side) => wouldTake(matching, side, pair, indifferent ? rank : place)),
    );
  return { pairs, agent, rank, place, capacity, partners, wouldTake, blocking };
}

export function stableMatchings(instance) {
  const { pairs, agent, place, capacity, partners, wouldTake, blocking } = definitions(instance);
  const lefts = Object.keys(instance.left);
  const options = lefts.map((left) => {
    const own = partners(pairs, 'left', left);
    const detail = (pair) => ({ pair, right: agent('right', pair), place: place('right', pair) });
    return subsetsOf(own, capacity('left', left)).map((chosen) => ({
      chosen: chosen.map(detail),
      coveted: without(own, chosen)
        .filter((pair) => wouldTake(chosen, 'left', pair))
        .map(detail),
    }));
  });
  // Later left agents cannot undo an overfull right agent, or one who holds someone worse than a suitor.
  const clash = (suits, held) =>
    suits.some((suit) => held.some((own) => own.right === suit.right && suit.place < own.place));
  const overfull = (held, { right }) => held.filter((own) => own.right === right).length >= capacity('right', right);
  const found = [];
  const extend = (next, held, suits) => {
    if (next === lefts.length) found.push(held.map(({ pair }) => pair).sort());
    for (const { chosen, coveted } of options[next] ?? []) {
      if (clash(suits, chosen) || clash(coveted, held) || chosen.some((own) => overfull(held, own))) continue;
      extend(next + 1, [...held, ...chosen], [...suits, ...coveted]);
    }
  };
  extend(0, [], []);
  return found.filter((matching) => blocking(matching).length === 0);
}

/** `matchings` runs from the left-optimal one to the right-optimal one, and `ideals[i]` leads to `matchings[i]`. */
export function study(instance) {
  const facts = definitions(instance);
  const lefts = Object.keys(instance.left);
  const outcome = (matching, left) =>
    facts
      .partners(matching, 'left', left)
      .map((pair) => facts.place('left', pair))
      .sort((a, b) => a - b);
  const outcomes = new Map(
    stableMatchings(instance).map((matching) => [matching, lefts.flatMap((left) => outcome(matching, left))]),
  );
  const matchings = [...outcomes.keys()].sort((a, b) => total(outcomes.get(a)) - total(outcomes.get(b)));
  const atMost = (a, b) => outcomes.get(a).every((place, seat) => place <= outcomes.get(b)[seat]);
  const stepsFrom = (from) => {
    const higher = matchings.filter((to) => to !== from && atMost(from, to));
    return higher
      .filter((to) => higher.every((middle) => middle === to || !atMost(middle, to)))
      .map((to) => ({ to, removed: without(from, to), added: without(to, from) }));
  };

  const rotations = [];
  const firstLeft = ({ removed }) => removed.map((pair) => pairOf(pair).left).sort()[0];
  for (let steps = stepsFrom(matchings[0]); steps.length > 0; steps = stepsFrom(rotations.at(-1).to)) {
    rotations.push(steps.sort((a, b) => (firstLeft(a) < firstLeft(b) ? -1 : 1))[0]);
  }
  const ids = [...rotations.keys()];
  // A rotation has been applied where one of its left agents is as badly off as just after it.
  const applied = (id, matching) => {
    const left = firstLeft(rotations[id]);
    return total(outcome(matching, left)) >= total(outcome(rotations[id].to, left));
  };
  const ideals = matchings.map((matching) => ids.filter((id) => applied(id, matching)));
  const precedes = (a, b) => a !== b && ideals.every((ideal) => ideal.includes(a) || !ideal.includes(b));
  const kthBest = (given, k) =>
    lefts
      .flatMap((left) => {
        const sorted = given.toSorted((a, b) => total(outcome(a, left)) - total(outcome(b, left)));
        return facts.partners(sorted[k - 1], 'left', left);
      })
      .sort();
  return { ...facts, matchings, atMost, stepsFrom, rotations, ideals, precedes, kthBest };
}

/** `reach[a][b]` says whether a path of one or more edges leads from a to b. */
export function transitiveClosure(size, edges) {
  const reach = Array.from({ length: size }, () => Array(size).fill(false));
  for (const { from, to } of edges) reach[from][to] = true;
  for (let via = 0; via < size; via++) {
    for (const row of reach.filter((candidate) => candidate[via])) {
      for (let to = 0; to < size; to++) row[to] ||= reach[via][to];
    }
  }
  return reach;
}

export function coversOf(reach) {
  return reach.flatMap((row, from) =>
    [...row.keys()]
      .filter((to) => row[to] && !row.some((reached, via) => reached && reach[via][to]))
      .map((to) => ({ from, to })),
  );
}

export function closedSets(size, edges) {
  return subsetsOf([...Array(size).keys()]).filter((set) =>
    edges.every(({ from, to }) => set.includes(from) || !set.includes(to)),
  );
}
