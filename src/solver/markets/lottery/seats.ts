import { MinHeap } from '../../heap.ts';
import { LUCK_BITS } from './draw.ts';

/** What a draw says of pairs, in the eyes of their places. */
export interface Standings {
  luckOf(pair: number): number;
  /** For those of equal standing. */
  compare(one: number, other: number): number;
  isHeld(pair: number): boolean;
}

const LUCKS = 2 ** LUCK_BITS;

/** Lower is better. */
export function standingOf(level: number, luck: number): number {
  return level * LUCKS + luck;
}

/** Some seats, and the pairs that have taken them. One that leaves for another reason stays in the heap until it is met. */
export class Seats {
  room: number;
  readonly #worstFirst = new MinHeap();

  constructor(room: number) {
    this.room = room;
  }

  /** Whether they are sure to be full of better. */
  refuse(standing: number): boolean {
    return this.room === 0 && standing > -this.#worstFirst.least;
  }

  take(pair: number, standing: number): void {
    this.room--;
    this.#worstFirst.push(-standing, pair);
  }

  /** Takes out the worst that is held, and leaves `room` to the caller. */
  popWorst({ isHeld, compare }: Standings): number {
    const heap = this.#worstFirst;
    while (!isHeld(heap.top)) heap.pop();
    const key = heap.least;
    const first = heap.pop();
    if (heap.size === 0 || heap.least !== key) return first;
    const equals = [first];
    while (heap.size > 0 && heap.least === key) equals.push(heap.pop());
    const [worst, ...others] = equals.filter(isHeld).sort((one, other) => compare(other, one));
    for (const pair of others) heap.push(key, pair);
    return worst;
  }
}
