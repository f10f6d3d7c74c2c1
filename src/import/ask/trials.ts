/** Tries an option: guesses the rest, reads the files so, and sees where that leads. */
import { Refusal } from '../../formats/problem.ts';
import { Draft, type Fields, type Merit } from '../guess/draft.ts';
import type { Imported, ImportedSide } from '../read/imported.ts';

/** Guesses what a draft lacks, and gives the way to read the files, or only their samples, by it. */
export type Complete = (draft: Draft) => (onlySamples: boolean) => Imported;

export interface Trial {
  readonly draft: Draft;
  read(onlySamples?: boolean): Imported | Refusal;
}

/** Past this many trials, a doubt behind a doubt is no longer looked into. */
const MOST_TRIALS = 60;
/** Of the options of a doubt behind a doubt. */
const MOST_FOLLOWED = 6;
/** Larger files are tried by their samples. */
const MOST_BYTES_TRIED = 60_000;
const FAULTS_OF_A_READING = ['unreadable-file', 'invalid-request'];
const FAILED: Merit = { points: -Infinity, misfit: Infinity, isFlawed: true };

export class Trials {
  readonly areBySamples: boolean;
  readonly #complete: Complete;
  /** Only how each trial went is kept, since its result can be large. */
  readonly #merits = new Map<string, Merit>();

  /** The files have `bytes` together. */
  constructor(complete: Complete, bytes: number) {
    this.#complete = complete;
    this.areBySamples = bytes > MOST_BYTES_TRIED;
  }

  start(given: Fields): Trial {
    const draft = new Draft(given);
    const read = orFault(() => this.#complete(draft));
    return {
      draft,
      read: (onlySamples = false) => (read instanceof Refusal ? read : orFault(() => read(onlySamples))),
    };
  }

  /** The best that these fields lead to, by any answers to what they leave open. Its misfit is Infinity if none works. */
  meritOf(given: Fields, bySamples = this.areBySamples): Merit {
    const key = JSON.stringify([bySamples, Object.entries(given).sort()]);
    const known = this.#merits.get(key);
    if (known) return known;
    this.#merits.set(key, FAILED);
    const trial = this.start(given);
    let merit = this.#meritOfReading(trial, bySamples);
    // The reading went by the first option of each open doubt.
    const open = trial.draft.doubts.find(({ stance }) => stance === 'open');
    // One way on is not enough where it could be neither taken nor offered.
    let needed = merit.misfit < Infinity || open?.isUnranked || open?.ifAlone === 'take' ? 1 : 2;
    let best = merit;
    for (const { fields } of open?.options.slice(1, MOST_FOLLOWED) ?? []) {
      if (merit.misfit === 0 || this.#merits.size > MOST_TRIALS) break;
      const other = this.meritOf({ ...given, ...fields }, bySamples);
      if (other.misfit < best.misfit) best = other;
      if (other.misfit < Infinity && --needed <= 0) merit = best;
    }
    this.#merits.set(key, merit);
    return merit;
  }

  #meritOfReading({ draft, read }: Trial, bySamples: boolean): Merit {
    const result = read(bySamples);
    if (result instanceof Refusal) return draft.shapes.left ? { ...FAILED, points: draft.merit.points } : FAILED;
    // Two samples have few names in common, so how the files agree is taken from the measure.
    if (bySamples)
      return draft.sent.unknownIds && draft.sent.unknownIds !== 'refuse' ? { ...draft.merit, misfit: 0 } : draft.merit;
    const [misfit, isFlawed] = [misfitIn(result), draft.merit.isFlawed || draft.merit.misfit > 0.5];
    const hasWayOn =
      result.fit.strangers.length === 0 ||
      ['ignore', 'add'].every((unknownIds) => this.meritOf({ ...draft.sent, unknownIds }, false).misfit === 0);
    return hasWayOn ? { ...draft.merit, misfit, isFlawed } : FAILED;
  }
}

function orFault<Result>(attempt: () => Result): Result | Refusal {
  try {
    return attempt();
  } catch (error) {
    if (error instanceof Refusal && FAULTS_OF_A_READING.includes(error.problem.code)) return error;
    throw error;
  }
}

export function misfitIn({ fit, left }: Imported): number {
  if (fit.strangers.length > 0) return fit.strangers.length / fit.mentions;
  return hasChoices(left) ? 0 : 1;
}

function hasChoices({ lists }: ImportedSide): boolean {
  return lists.some((list) => list.length > 0);
}
