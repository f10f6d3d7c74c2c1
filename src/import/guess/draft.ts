/** A reading in the making: form fields, as given or as guessed, and the doubts behind those that were guessed. */
import type { Message } from '../../formats/problem.ts';
import type { Sheet } from '../decode/sheet.ts';
import { NO_COLUMN } from '../field-values.ts';
import { Notes, type Place, type Source } from '../notes.ts';
import type { Role } from '../reading.ts';
import type { Candidate } from './shape/candidate.ts';

export type Fields = Readonly<Record<string, string>>;

export interface Option {
  /** For someone who has never seen the API. */
  readonly label: string;
  readonly fields: Fields;
  /** Whether it is so unlikely that a fault in the likeliest reading is no reason to offer it. */
  readonly isRemote?: boolean;
}

export interface Doubt {
  /**
   * `sure`: the first option is taken, and the others come up only if the files then do not fit. `assumed`: it is taken,
   * and asked about. `open`: none is taken while another works.
   */
  readonly stance: 'sure' | 'assumed' | 'open';
  /**
   * What becomes of the only option of an open doubt that works. Unless this says otherwise, it is taken if it is the
   * first: where the likeliest reading has a bad cell, that is to be mended, and no reason to read the file another way.
   */
  readonly ifAlone?: 'take' | 'refuse';
  /** Whether the options are in no order yet, since the measure can only be taken of what each leads to. */
  readonly isUnranked?: boolean;
  readonly text: string;
  readonly options: readonly Option[];
  /** For the refusal of an open doubt, and for the warning. */
  readonly place?: Place;
  /** The warning that goes with assuming the first option. */
  readonly warning?: readonly [code: string, text: string];
}

export interface Merit {
  points: number;
  /** The largest share of names that a file lacks which should have them all. */
  misfit: number;
  isFlawed: boolean;
}

export interface PlacedDoubt extends Doubt {
  readonly source: Source;
}

/** Every release pins these, and no question asks for them all. */
const ALWAYS_PINNED = ['slots', 'leftLayout', 'leftRows', 'leftSkip', 'leftDecimalMark'];
/** Pinned fields raise no question, so what a later release has learnt to read is off unless they have it. */
const IF_NOT_PINNED: Fields = {
  Tied: 'no',
  ...Object.fromEntries(
    ['SkipRows', 'SeatsRow', 'togetherColumn', 'apartColumn', 'maximumColumns', 'clashColumn'].map((name) => [
      name,
      NO_COLUMN,
    ]),
  ),
};

export class Draft {
  readonly sent: Fields;
  readonly fields: Record<string, string>;
  readonly doubts: PlacedDoubt[] = [];
  readonly notes = new Notes();
  /** Those that could be decoded, by what they are for. */
  sheets: Partial<Record<Role | 'file', Sheet>> = {};
  readonly shapes: Partial<Record<Role | 'file', Candidate>> = {};
  /** Of the winners together. */
  readonly merit: Merit = { points: 0, misfit: 0, isFlawed: false };

  constructor(sent: Fields) {
    this.sent = sent;
    this.fields = { ...sent };
  }

  /** `prefix` starts the names of the file's own fields. */
  about(prefix: string, source: Source): FileDraft {
    return new FileDraft(this, prefix, source);
  }

  refuse(role: Role, text: Message): never {
    return this.notes.about(this.sheets[role]?.source ?? { field: role, name: '' }).refuse({}, text);
  }
}

/** The part of a draft that is about one file. A name with a capital, such as `Layout`, is one of its own fields. */
export class FileDraft {
  readonly prefix: string;
  readonly #draft: Draft;
  readonly #source: Source;

  constructor(draft: Draft, prefix: string, source: Source) {
    this.#draft = draft;
    this.prefix = prefix;
    this.#source = source;
  }

  fieldOf(name: string): string {
    return /^[A-Z]/.test(name) ? this.prefix + name : name;
  }

  given(name: string): string | undefined {
    return this.#draft.fields[this.fieldOf(name)];
  }

  /** Its own fields so far. */
  get own(): [field: string, value: string][] {
    return Object.entries(this.#draft.fields).filter(([field]) => field.startsWith(this.prefix));
  }

  wasSent(name: string): boolean {
    return this.fieldOf(name) in this.#draft.sent;
  }

  get isSaidInFull(): boolean {
    return ['Layout', 'IdColumn', 'ChoiceColumns'].every((name) => this.wasSent(name));
  }

  /** The field as given, or else as proposed. Even an open doubt goes on with its first option, so that it can be tried. */
  settle<Value extends string>(name: string, propose: () => Value | Doubt): Value {
    const isPinned = ALWAYS_PINNED.every((field) => field in this.#draft.sent);
    const proposal: string | Doubt = this.given(name) ?? ((isPinned && IF_NOT_PINNED[name]) || propose());
    if (typeof proposal === 'string') this.#draft.fields[this.fieldOf(name)] = proposal;
    else this.raise(proposal);
    return this.given(name) as Value;
  }

  /** Options that contradict a field are left out, and the first of the rest is taken. */
  raise(doubt: Doubt): void {
    const { fields, doubts } = this.#draft;
    const all = doubt.options.map((option) => ({
      ...option,
      fields: Object.fromEntries(Object.entries(option.fields).map(([name, value]) => [this.fieldOf(name), value])),
    }));
    const isSettled = (field: string): boolean =>
      field in fields && all.every((option) => option.fields[field] === all[0].fields[field]);
    const options = all.filter((option) =>
      Object.entries(option.fields).every(([field, value]) => (fields[field] ?? value) === value || isSettled(field)),
    );
    // A column that could serve two rules is asked about once.
    const twin = doubts.findIndex((each) => each.source === this.#source && each.text === doubt.text);
    if (options.length > 1 && twin >= 0) doubts[twin] = withOptions(doubts[twin], options);
    else if (options.length > 1) doubts.push({ ...doubt, options, source: this.#source });
    if (doubt.warning && options[0] === all[0]) this.warn(doubt.warning[0], doubt.place ?? {}, doubt.warning[1]);
    for (const [field, value] of Object.entries((options[0] ?? all[0]).fields)) fields[field] ??= value;
  }

  /** So that the field can be settled anew. A doubt that only assumed it goes too. */
  forget(name: string): void {
    const [{ fields, doubts }, field] = [this.#draft, this.fieldOf(name)];
    delete fields[field];
    const at = doubts.findIndex(({ stance, options }) => stance === 'assumed' && field in options[0].fields);
    if (at >= 0) doubts.splice(at, 1);
  }

  record({ points, misfit, isFlawed }: Merit): void {
    const { merit } = this.#draft;
    merit.points += points;
    merit.misfit = Math.max(merit.misfit, misfit);
    merit.isFlawed ||= isFlawed;
  }

  warn(code: string, place: Place, text: string): void {
    this.#draft.notes.about(this.#source).warn(code, place, text);
  }

  /** For a file that must be mended, or a field that does not fit it. */
  refuse(place: Place, text: Message): never {
    return this.#draft.notes.about(this.#source).refuse(place, text);
  }
}

function withOptions(doubt: PlacedDoubt, [refusal, ...ways]: readonly Option[]): PlacedDoubt {
  const [first, ...others] = doubt.options;
  return { ...doubt, options: [{ ...first, fields: { ...first.fields, ...refusal.fields } }, ...others, ...ways] };
}

/** Options that each set one field. */
export function optionsFor(name: string, labelled: Iterable<readonly [value: string, label: string]>): Option[] {
  return Array.from(labelled, ([value, label]) => ({ label, fields: { [name]: value } }));
}
