/** From rules about people and places to limits on pairs. */
import { int32s, NONE, nones, range } from '../../arrays.ts';
import type { SideName } from '../../matching/instance.ts';
import type { MemoryBudget } from '../../memory.ts';
import { LimitsBuilder, type Ranked, type SideLimits } from '../model/limits.ts';
import type { LimitRule } from '../model/rules.ts';

const BYTES_PER_TERM = 64;

export interface People {
  /** By person, the applicant who stands for it, and its own size. */
  readonly leaderOf: Int32Array;
  readonly size: Int32Array;
}

/** `size` is by applicant. */
export function limitsUnder(
  rules: readonly LimitRule[],
  ranked: Ranked,
  size: Int32Array,
  people: People,
  memory: MemoryBudget,
): Record<SideName, SideLimits> {
  const { left, right } = ranked.instance;
  const builders = { left: new LimitsBuilder(ranked, 'left', size), right: new LimitsBuilder(ranked, 'right', size) };
  /** By applicant, what it uses of the present rule's limits; by owner, its limit under that rule. */
  const [useOf, limitOf] = [int32s(left.size), nones(Math.max(left.size, right.size, 1))];
  const placeIsIn = nones(right.size);
  const heads = int32s(left.size);
  for (const leader of people.leaderOf) heads[leader]++;

  rules.forEach(({ per, applicants, places, countsSeats, most }, rule) => {
    const builder = builders[per === 'applicant' ? 'left' : 'right'];
    const owners: number[] = [];
    let termCount = 0;
    const add = (applicant: number, place: number, pair: number, use: number): void => {
      const owner = per === 'applicant' ? applicant : per === 'place' ? place : 0;
      if (per === 'applicant' && left.capacity[applicant] <= most) return;
      if (limitOf[owner] === NONE) {
        limitOf[owner] = builder.addLimit(rule, per === 'all' ? NONE : owner, most);
        owners.push(owner);
      }
      termCount++;
      builder.addTerm(limitOf[owner], pair, per === 'applicant' ? 1 : use);
    };

    if (applicants) {
      for (const place of places ?? []) placeIsIn[place] = rule;
      for (const person of applicants) useOf[people.leaderOf[person]] += countsSeats ? people.size[person] : 1;
      for (const applicant of applicants.map((person) => people.leaderOf[person])) {
        const end = useOf[applicant] > 0 ? left.start[applicant + 1] : 0;
        for (let pair = left.start[applicant]; pair < end; pair++)
          if (!places || placeIsIn[left.partner[pair]] === rule)
            add(applicant, left.partner[pair], pair, useOf[applicant]);
        useOf[applicant] = 0;
      }
    } else {
      for (const place of places ?? range(right.size)) {
        for (let entry = right.start[place]; entry < right.start[place + 1]; entry++) {
          const applicant = right.partner[entry];
          add(applicant, place, right.mirror[entry], (countsSeats ? size : heads)[applicant]);
        }
      }
    }
    memory.spend(BYTES_PER_TERM * termCount);
    for (const owner of owners) limitOf[owner] = NONE;
  });
  return { left: builders.left.build(), right: builders.right.build() };
}
