import { type Faults, pointerTo } from '../../../formats/problem.ts';
import { Suggester } from '../../../formats/text/suggest.ts';
import { quoted } from '../../../formats/text/wording.ts';
import { NONE } from '../../../solver/arrays.ts';
import type { Rules } from '../../schemas/rules.ts';
import type { Roster } from '../instance/roster.ts';
import { findOrReport } from './names.ts';

export class Categories {
  readonly #members = new Map<string, Int32Array>();
  readonly #suggester: Suggester;
  readonly #faults: Faults;

  constructor(given: Rules['categories'] = {}, left: Roster, faults: Faults) {
    for (const [name, ids] of Object.entries(given)) {
      const members = ids.map((id, at) =>
        findOrReport(left, id, faults, () => pointerTo('/rules/categories', name, at)),
      );
      this.#members.set(
        name,
        Int32Array.from(new Set(members)).filter((member) => member !== NONE),
      );
    }
    this.#suggester = new Suggester(Object.keys(given));
    this.#faults = faults;
  }

  /** Its applicants, each once, or nothing and a fault. */
  find(category: string | number, pointer: () => string): Int32Array | undefined {
    const name = String(category);
    const members = this.#members.get(name);
    if (!members)
      this.#faults.add(pointer(), {
        detail: `There is no category ${quoted(name)} in "categories".${this.#suggester.hint(name)}`,
        plain: `Nobody is in the category ${quoted(name)}.${this.#suggester.hint(name)}`,
      });
    return members;
  }
}
