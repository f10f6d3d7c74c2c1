/** From a round's aim to the objectives of a request. */
import { hasReserves, placesEveryone, placesRank, type Round, type RoundData, takesSeveral } from '../round.ts';
import type { Instance, Objective, Rules } from '../service.ts';
import { AIM_NAMES, AIMS, type Aim } from './aim-table.ts';

/** Not the date, or the same files would give another result tomorrow. */
export const FIRST_SEED = 'round 1';

export function isOfLattice(aim: Aim): boolean {
  return AIMS[aim].wishes === undefined;
}

/** Those worth offering. The lattice's would break any ties first, and so place fewer. */
export function aimsFor(round: Round): Aim[] {
  const { instance, rules, promised } = round;
  if (hasReserves(rules)) return hasTies(instance) ? ['lottery'] : ['most-placed', 'lottery'];
  const hasLattice = !promised && !hasRules(rules) && placesRank(round) && !hasTies(instance);
  return AIM_NAMES.filter((aim) => hasLattice || !isOfLattice(aim));
}

export function withAim(round: Round, aim: Aim): Round {
  const isDrawn = aim === 'lottery' || isOfLattice(aim);
  const tieBreak = isDrawn ? ({ rule: 'single-lottery', seed: round.seed ?? FIRST_SEED } as const) : undefined;
  return { ...round, aim, objectives: undefined, instance: { ...round.instance, tieBreak } };
}

/** It decides among equally good results, and draws the lottery if there is one. */
export function withSeed(round: Round, seed: string): Round {
  const { instance } = round;
  const tieBreak =
    instance.tieBreak && 'seed' in instance.tieBreak ? { ...instance.tieBreak, seed } : instance.tieBreak;
  return { ...round, seed, instance: { ...instance, tieBreak } };
}

/** Whether there is any that the lattice routes do not know. */
export function hasRules({
  categories: _,
  closable: __,
  reserveOrder: ___,
  fixedAnywhere: ____,
  minimums,
  reserves,
  ...rest
}: Rules): boolean {
  return (
    hasReserves({ reserves }) ||
    Object.values(minimums ?? {}).some(Boolean) ||
    Object.values(rest).some((rule) => Object.keys(rule ?? {}).length > 0)
  );
}

/** Placing people comes first, then moving few, and then the aim. */
export function objectivesOf(round: Round): readonly Objective[] | undefined {
  // With reserves there is one best result, and the service takes no objectives.
  if (hasReserves(round.rules)) return round.objectives;
  const chosen = round.objectives ?? objectivesOfAim(round, round.aim);
  const isPlacing = ({ type }: Objective): boolean => type === 'most-placed' || type === 'most-listed';
  const all: readonly Objective[] = placesEveryone(round)
    ? [{ type: 'most-placed' }, { type: 'most-listed' }, ...chosen.filter((each) => !isPlacing(each))]
    : chosen;
  if (!round.promised) return all;
  const firstWish = all.findIndex((each) => !isPlacing(each));
  const fewestMoves: Objective = { type: 'fewest-moves', from: { pairs: [...round.promised] } };
  return all.toSpliced(firstWish < 0 ? all.length : firstWish, 0, fewestMoves);
}

function objectivesOfAim({ instance }: RoundData, aim: Aim): Objective[] {
  const shares = takesSeveral(instance) ? (['even-shares'] as const) : [];
  return (['most-placed', ...shares, ...(AIMS[aim].wishes ?? ['left-cost' as const])] as const).map((type) => ({
    type,
  }));
}

function hasTies({ left, right, unlisted }: Instance): boolean {
  const lists = [...Object.values(left), ...Object.values(right)];
  return unlisted !== undefined || lists.some((list) => list.some((tie) => typeof tie !== 'string' && tie.length > 1));
}
