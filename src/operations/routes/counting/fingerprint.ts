import { createHash } from 'node:crypto';
import { int32s, invert } from '../../../solver/arrays.ts';
import { OTHER_SIDE, SIDES } from '../../../solver/matching/instance.ts';
import type { NamedInstance } from '../../requests/instance/named-instance.ts';
import type { Restrictions } from '../../schemas/restrictions.ts';

/** A digest of a market and its restrictions, in whatever order. Cursors hold it, so it is a stored format. */
export function fingerprintOf(market: NamedInstance, { forced = [], forbidden = [] }: Restrictions): Buffer {
  const digest = createHash('sha256');
  const [left, right] = SIDES.map((side) => market[side].inIdOrder());
  const sorted = { left, right };
  for (const side of SIDES) {
    const { start, partner, rank, capacity } = market.submitted[side];
    const placeOf = invert(sorted[OTHER_SIDE[side]]);
    const numbers = int32s(2 * (capacity.length + partner.length));
    let length = 0;
    for (const agent of sorted[side]) {
      numbers[length++] = capacity[agent];
      numbers[length++] = start[agent + 1] - start[agent];
      for (let entry = start[agent]; entry < start[agent + 1]; entry++) {
        numbers[length++] = placeOf[partner[entry]];
        numbers[length++] = rank[entry];
      }
    }
    digest.update(JSON.stringify(Array.from(sorted[side], (agent) => market[side].ids[agent]))).update(numbers);
  }
  for (const [kind, pairs] of Object.entries({ forced, forbidden })) {
    const lines = new Set(pairs.map((pair) => JSON.stringify([kind, String(pair.left), String(pair.right)])));
    for (const line of [...lines].sort()) digest.update(line);
  }
  return digest.digest();
}
