import { int32s, range } from '../../arrays.ts';
import type { Market } from '../model/market.ts';
import { tieEnds } from '../model/ties.ts';
import type { Draw } from './draw.ts';

/** A key is a luck and a pair in one number, since a sort without a comparer is several times as quick. */
const PAIRS = 2 ** 31;

/** The order in which applicants propose. A tie is sorted when a draw comes to it. */
export class Wishes {
  /** By position in the left lists, the pair that is there. */
  readonly pairAt: Int32Array;
  readonly #place: Int32Array;
  readonly #tieEnd: Int32Array;
  readonly #luck: Int32Array;
  /** By the length of a tie. */
  readonly #keys: Float64Array[] = [];

  constructor({ instance: { left }, wish }: Market) {
    this.pairAt = range(wish.length);
    this.#place = left.partner;
    this.#tieEnd = tieEnds(left, wish);
    this.#luck = int32s(wish.length);
  }

  /** Sorts the tie that starts at `begin`, and gives its end. */
  sortTie(draw: Draw, applicant: number, begin: number): number {
    const end = this.#tieEnd[begin];
    if (end === begin + 1) return end;
    const [pairAt, place, luck] = [this.pairAt, this.#place, this.#luck];
    this.#keys[end - begin] ??= new Float64Array(end - begin);
    const keys = this.#keys[end - begin];
    for (let pair = begin; pair < end; pair++) {
      luck[pair] = draw.luckOf('left', applicant, place[pair]);
      keys[pair - begin] = luck[pair] * PAIRS + pair;
    }
    keys.sort();
    for (let at = begin; at < end; at++) {
      const key = keys[at - begin];
      const pair = key - Math.floor(key / PAIRS) * PAIRS;
      // Among equal lucks, by whole tickets.
      let to = at;
      for (; to > begin && luck[pairAt[to - 1]] === luck[pair]; to--) {
        if (draw.compare('left', applicant, place[pairAt[to - 1]], place[pair]) < 0) break;
        pairAt[to] = pairAt[to - 1];
      }
      pairAt[to] = pair;
    }
    return end;
  }
}
