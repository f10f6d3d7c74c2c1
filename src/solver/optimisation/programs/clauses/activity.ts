/** The order in which variables are decided: those first that took part in the latest conflicts (VSIDS). */
import { NONE } from '../../../arrays.ts';

const DECAY = 0.95;
const LARGEST = 1e100;

export class Activity {
  readonly #score: number[] = [];
  readonly #heap: number[] = [];
  /** By variable, where it is in the heap, or NONE. */
  readonly #position: number[] = [];
  #increment = 1;

  add(): void {
    this.#score.push(0);
    this.restore(this.#position.push(NONE) - 1);
  }

  restore(variable: number): void {
    if (this.#position[variable] === NONE) this.#rise(variable, this.#heap.push(variable) - 1);
  }

  bump(variable: number): void {
    this.#score[variable] += this.#increment;
    if (this.#position[variable] !== NONE) this.#rise(variable, this.#position[variable]);
  }

  decay(): void {
    this.#increment /= DECAY;
    if (this.#increment < LARGEST) return;
    for (let variable = 0; variable < this.#score.length; variable++) this.#score[variable] /= LARGEST;
    this.#increment /= LARGEST;
  }

  /** The most active, or NONE. */
  pop(): number {
    const [heap, score] = [this.#heap, this.#score];
    if (heap.length === 0) return NONE;
    const [top, last] = [heap[0], heap.pop() ?? NONE];
    this.#position[top] = NONE;
    if (top === last) return top;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && score[heap[child + 1]] > score[heap[child]]) child++;
      if (score[heap[child]] <= score[last]) break;
      this.#put(heap[child], at);
      at = child;
    }
    this.#put(last, at);
    return top;
  }

  #rise(variable: number, from: number): void {
    let at = from;
    for (
      let parent = (at - 1) >> 1;
      at > 0 && this.#score[this.#heap[parent]] < this.#score[variable];
      parent = (at - 1) >> 1
    ) {
      this.#put(this.#heap[parent], at);
      at = parent;
    }
    this.#put(variable, at);
  }

  #put(variable: number, at: number): void {
    this.#heap[at] = variable;
    this.#position[variable] = at;
  }
}
