/** From doubts to an answer. An open doubt is a refusal with a question, and an assumed one a question beside the instance. */
import { advised, type Question, Refusal, type Words } from '../../formats/problem.ts';
import { quoted } from '../../formats/text/wording.ts';
import type { Draft, Fields, Option, PlacedDoubt } from '../guess/draft.ts';
import { bestOf } from '../guess/shape/candidate.ts';
import { Notes } from '../notes.ts';
import type { Imported } from '../read/imported.ts';
import { refusalOfStrangers, waysWith, whatOf } from './strangers.ts';
import { misfitIn, type Trials } from './trials.ts';

export interface Answer {
  readonly result: Imported | Refusal;
  readonly draft: Draft;
  readonly questions: Question[];
}

const [MOST_QUESTIONS, MOST_OPTIONS, MOST_TRIED] = [4, 6, 24];
/** Up to this share of names that the other files lack is taken for slips, and more for a wrong reading. */
const FEW_STRANGERS = 0.25;
/** A fault outside the samples can only be tried on the whole files. */
const MOST_REREADINGS_OF_LARGE_FILES = 3;

export class Inquiry {
  readonly #trials: Trials;
  #given: Fields;
  /** The fields of options that were the only ones to work. Later options were tried with them, and so carry them. */
  #taken: Fields = {};

  constructor(trials: Trials, given: Fields) {
    this.#trials = trials;
    this.#given = given;
  }

  answer(): Answer {
    for (;;) {
      const { draft, read } = this.#trials.start(this.#given);
      const open = draft.doubts.filter(({ stance }) => stance === 'open');
      let options = this.#offered(open[0]);
      // The draft has gone by the first option already.
      while (options.length === 1 && options[0] === open[0].options[0] && mayTake(open[0], options[0])) {
        open.shift();
        options = this.#offered(open[0]);
      }
      if (options.length > 1) return this.#refusalToGuess(draft, open, options);
      if (options.length === 1 && mayTake(open[0], options[0])) {
        this.#taken = { ...this.#taken, ...options[0].fields };
        this.#given = { ...this.#given, ...this.#taken };
        continue;
      }
      const result = read();
      if (result instanceof Refusal && result.problem.code === 'invalid-request') throw result;
      if (result instanceof Refusal || result.fit.strangers.length > 0) return this.#waysOut(draft, result);
      // Only the samples failed.
      if (open.length > 0) return this.#refusalToGuess(draft, open, open[0].options);
      return { result, draft, questions: this.#assumptions(draft) };
    }
  }

  /** Those that fit well, or failing that best. */
  #offered(doubt: PlacedDoubt | undefined): Option[] {
    if (!doubt) return [];
    const { options, isUnranked, ifAlone } = doubt;
    const tried = options.slice(0, MOST_TRIED).map((option) => {
      const { misfit, isFlawed, points } = this.#trials.meritOf({ ...this.#given, ...option.fields });
      return { option, points, misfit: isUnranked && isFlawed ? Math.max(misfit, 2 * FEW_STRANGERS) : misfit };
    });
    const most = Math.max(FEW_STRANGERS, Math.min(1, ...tried.map(({ misfit }) => misfit)));
    const best = tried.filter(({ misfit }) => misfit <= most);
    const isEnough = ifAlone !== 'refuse' && (best.length !== 1 || mayTake(doubt, best[0].option));
    const fitting = isEnough ? best : tried.filter(({ misfit }) => misfit <= 1);
    // If none works, the fault to show is that of the likeliest.
    if (isUnranked && fitting.length === 0) return bestOf(tried, 1, ({ points }) => points).map(({ option }) => option);
    return (isUnranked ? fitting.sort((a, b) => b.points - a.points) : fitting).map(({ option }) => option);
  }

  #working(options: readonly Option[], mostMisfit: number, bySamples?: boolean): Option[] {
    return options.filter(
      ({ fields }) => this.#trials.meritOf({ ...this.#given, ...fields }, bySamples).misfit <= mostMisfit,
    );
  }

  #assumptions({ doubts, merit }: Draft): Question[] {
    const questions: Question[] = [];
    for (const { source, text, options } of doubts.filter(({ stance }) => stance === 'assumed')) {
      if (questions.length === MOST_QUESTIONS) break;
      const others = this.#working(options.slice(1), this.#trials.areBySamples ? merit.misfit : 0);
      if (others.length > 0) questions.push(this.#question(source.field, text, [options[0], ...others]));
    }
    return questions;
  }

  /** A later doubt can depend on the first, so only those about other files are asked with it. */
  #refusalToGuess(draft: Draft, [first, ...later]: readonly PlacedDoubt[], options: readonly Option[]): Answer {
    const asked = new Map([[first.source, { ...first, options }]]);
    for (const doubt of later) {
      const own = asked.has(doubt.source) || first.isUnranked ? [] : this.#offered(doubt);
      if (own.length > 1) asked.set(doubt.source, { ...doubt, options: own });
    }
    const notes = new Notes();
    for (const { source, place, text, options: own } of asked.values())
      notes.about(source).fault(place ?? {}, withRemedy(text, own));
    const questions = Array.from(asked.values(), (each) => this.#question(each.source.field, each.text, each.options));
    // The cells that are shown are those of the likeliest option.
    const shown = first.isUnranked ? this.#trials.start({ ...this.#given, ...options[0].fields }).draft : draft;
    return { result: notes.faults.refusal(), draft: shown, questions: questions.slice(0, MOST_QUESTIONS) };
  }

  /** For a reading that fails or does not fit: every way out that works, even against what seemed sure. */
  #waysOut(draft: Draft, result: Imported | Refusal): Answer {
    const { areBySamples } = this.#trials;
    const others = draft.doubts.flatMap(({ text, options }) =>
      options.slice(1).map((option) => ({ ...option, label: `${text} ${option.label}` })),
    );
    const refuse = (refusal: Refusal, file: string, text: string, options: readonly Option[]): Answer => ({
      result: refusal,
      draft,
      questions: options.length > 1 ? [this.#question(file, text, options)] : [],
    });
    if (result instanceof Refusal) {
      const near = others
        .filter(({ isRemote }) => !isRemote)
        .slice(0, areBySamples ? MOST_REREADINGS_OF_LARGE_FILES : MOST_TRIED);
      const text = 'The files could not be read as they seem to be meant. Is one of these right?';
      const [sound, flawed] = this.#bySoundness(this.#working(near, FEW_STRANGERS, false), false);
      const options = sound.length > 0 ? [...sound, ...flawed] : [];
      return refuse(result, result.problem.errors?.[0].pointer.slice(1) ?? 'left', text, options);
    }
    const { strangers } = result.fit;
    const misfit = areBySamples ? draft.merit.misfit : misfitIn(result);
    const near = others
      .filter(({ isRemote }) => misfit > FEW_STRANGERS || (!isRemote && !areBySamples))
      .slice(0, MOST_TRIED);
    const rereadings = this.#working(near, Math.min(FEW_STRANGERS, misfit / 2)).slice(0, MOST_OPTIONS - 4);
    const [sound, flawed] = this.#bySoundness(rereadings);
    const ways = this.#working(waysWith(strangers, this.#given), areBySamples ? 1 : 0);
    return refuse(refusalOfStrangers(strangers), strangers[0].notes.field, whatOf(strangers), [
      ...sound,
      ...ways,
      ...flawed,
    ]);
  }

  /** Almost any two files can be read somehow in each other's fields, which is a poor way out of a bad cell. */
  #bySoundness(options: readonly Option[], bySamples?: boolean): [sound: Option[], flawed: Option[]] {
    const flawed = options.filter(
      ({ fields }) => this.#trials.meritOf({ ...this.#given, ...fields }, bySamples).isFlawed,
    );
    return [options.filter((option) => !flawed.includes(option)), flawed];
  }

  #question(file: string, text: string, options: readonly Option[]): Question {
    const offered = options.slice(0, MOST_OPTIONS).map(({ label, fields }) => ({
      label: label[0].toUpperCase() + label.slice(1),
      fields: { ...this.#taken, ...fields },
    }));
    return { file, text, options: offered };
  }
}

function mayTake({ ifAlone, isUnranked, options }: PlacedDoubt, option: Option): boolean {
  return ifAlone ? ifAlone === 'take' : isUnranked || option === options[0];
}

/** For a program that shows no questions: the first field in which the options differ. */
function withRemedy(text: string, options: readonly Option[]): Words {
  const valuesOf = (field: string): string[] => [
    ...new Set(options.slice(0, MOST_OPTIONS).flatMap(({ fields }) => fields[field] ?? [])),
  ];
  const fields = options.flatMap((option) => Object.keys(option.fields));
  const field = fields.find((each) => new Set(options.map((option) => option.fields[each])).size > 1) ?? fields[0];
  return advised(text, `Set "${field}" to ${valuesOf(field).map(quoted).join(' or ')}.`, field);
}
