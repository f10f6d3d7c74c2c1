import { ALWAYS, type ColumnSum, column, NEVER } from './column-sum.ts';
import type { Model } from './model.ts';

/** In place of a column. */
const [TRUE, FALSE] = [-1, -2];

/** Sinz's sequential counter (CP 2005): a column for each "at least so many of the first so many are 1". */
export class Counter {
  /** By the number of inputs less one, and the amount less one. */
  readonly #columns: number[][] = [];

  /** It also allows no more than `most` in all. */
  constructor(model: Model, inputs: readonly number[], most: number) {
    const implies = (given: readonly number[], any: readonly number[]): void => {
      if (given.includes(FALSE) || any.includes(TRUE)) return;
      const terms = given.filter((each) => each >= 0).map((each): [number, number] => [each, 1]);
      const upper = terms.length - 1;
      for (const each of any) if (each >= 0) terms.push([each, -1]);
      model.require({ constant: 0, terms }, upper);
    };
    inputs.forEach((input, before) => {
      this.#columns.push(Array.from({ length: Math.min(before + 1, most) }, () => model.addColumn()));
      for (let amount = 1; amount <= Math.min(before + 1, most + 1); amount++) {
        const [own, same, fewer] = [
          this.#at(before + 1, amount),
          this.#at(before, amount),
          this.#at(before, amount - 1),
        ];
        implies([same], [own]);
        implies([fewer, input], [own]);
        implies([own], [fewer]);
        implies([own], [same, input]);
      }
    });
  }

  atLeast(count: number, amount: number): ColumnSum {
    const own = this.#at(count, amount);
    return own === TRUE ? ALWAYS : own === FALSE ? NEVER : column(own);
  }

  #at(count: number, amount: number): number {
    return amount <= 0 ? TRUE : (this.#columns[count - 1]?.[amount - 1] ?? FALSE);
  }
}
