import type { Orders } from '../../../solver/markets/reductions/relisting.ts';
import { SIDES } from '../../../solver/matching/instance.ts';
import { SeededRandom } from '../../../solver/random.ts';
import type { NamedInstance } from '../../requests/instance/named-instance.ts';

/** A uniform order of each side that depends on the seed and the set of ids alone, and the randomness after it. */
export function drawOrders(market: NamedInstance, seed: string): { orders: Orders; random: SeededRandom } {
  const random = new SeededRandom(seed);
  const [left, right] = SIDES.map((side) => Int32Array.from(random.shuffle(Array.from(market[side].inIdOrder()))));
  return { orders: { left, right }, random };
}
