import type { SideName } from '../../matching/instance.ts';

/** With a level of 31 bits, that is all that a double holds. */
export const LUCK_BITS = 22;

/** How one draw of a lottery orders ties. `side` is that of the `ranker`. Lower comes first. */
export interface Draw {
  /** The first `LUCK_BITS` of a ticket, which decide nearly always. */
  luckOf(side: SideName, ranker: number, ranked: number): number;
  /** By whole tickets. */
  compare(side: SideName, ranker: number, one: number, other: number): number;
}
