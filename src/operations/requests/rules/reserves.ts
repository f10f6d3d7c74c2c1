import type { Faults } from '../../../formats/problem.ts';
import { pointerTo, refusalAt, type Words } from '../../../formats/problem.ts';
import { counted, quoted } from '../../../formats/text/wording.ts';
import { type Flags, remembered } from '../../../solver/arrays.ts';
import type { Reserve } from '../../../solver/markets/model/market.ts';
import type { IndexedRules } from '../../../solver/markets/model/rules.ts';
import type { Limits } from '../../operation.ts';
import type { Rules } from '../../schemas/rules.ts';
import { assertListsFit } from '../../size-limits.ts';
import { type Submission, seatsInWords } from '../instance/submission.ts';
import { tiesOf } from '../instance/ties.ts';
import type { Categories } from './categories.ts';
import { forEachNamed } from './names.ts';

/** By place, for those that have any. */
export function readReserves(
  { reserves }: Rules,
  { left, right, lists }: Submission,
  categories: Categories,
  faults: Faults,
  requestLimits: Limits,
): Map<number, Reserve[]> {
  const flagsOf = new Map<Int32Array, Flags>();
  const asFlags = (members: Int32Array): Flags => {
    // A byte for each applicant in each category, which is far less than an entry of a list.
    assertListsFit(((flagsOf.size + 1) * left.ids.length) / 32, requestLimits);
    const eligible = new Uint8Array(left.ids.length);
    for (const member of members) eligible[member] = 1;
    return eligible;
  };
  const byPlace = new Map<number, Reserve[]>();
  forEachNamed(reserves, right, { faults, pointer: '/rules/reserves' }, (place, given, pointer) => {
    const own = given.flatMap(({ category, seats }, at) => {
      const members = categories.find(category, () => `${pointer()}/${at}/category`);
      return members ? [{ eligible: remembered(flagsOf, members, () => asFlags(members)), seats }] : [];
    });
    const [held, capacity] = [own.reduce((sum, { seats }) => sum + seats, 0), lists.right.capacity[place]];
    if (held > capacity)
      faults.add(
        pointer(),
        `These reserves hold ${counted(held, 'seat')}, but ${quoted(right.ids[place])} has ${seatsInWords(capacity)}.`,
      );
    if (own.length > 0) byPlace.set(place, own);
  });
  return byPlace;
}

export function reservesNeedLottery(cause: string): Words {
  return {
    detail: `${cause} Add "tieBreak" to the instance, such as {"rule": "single-lottery", "seed": "2027"}.`,
    plain: `${cause} Choose a lottery.`,
    settings: ['tieBreak'],
  };
}

export function assertReservesAreStrict({ lists, right }: Submission, { reserves }: IndexedRules): void {
  for (const { list } of reserves.size > 0 ? tiesOf(lists.right) : []) {
    if (!reserves.has(list)) continue;
    throw refusalAt(
      'invalid-argument',
      pointerTo('/rules/reserves', right.ids[list]),
      reservesNeedLottery(`Reserves need a strict list, but that of ${quoted(right.ids[list])} has a tie.`),
    );
  }
}
