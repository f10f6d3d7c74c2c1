/** From what cells say to the agents of one side, numbered as they first come. */
import { isValidId, MOST_ID_LENGTH } from '../../../formats/json/symbols.ts';
import { Suggester } from '../../../formats/text/suggest.ts';
import { quoted } from '../../../formats/text/wording.ts';
import { NONE } from '../../../solver/arrays.ts';
import type { MemoryBudget } from '../../../solver/memory.ts';
import type { FileNotes, Mention, Source } from '../../notes.ts';
import type { Naming } from '../../reading.ts';
import { fold, meansNothing, withoutZeroFraction } from '../../text/spelling.ts';
import { READING_COST } from '../memory.ts';
import type { Axis } from '../preferences/listings.ts';

/** A mention of someone who is not in a directory. */
export interface Stranger {
  readonly mention: Mention;
  readonly notes: FileNotes;
  readonly directory: Directory;
}

const JOINT = /\s[-–—|/]\s|[:.,)]\s|\s[([]/g;
const MOST_JOINTS = 8;

/** How well the files fit each other. */
export class Fit {
  mentions = 0;
  readonly strangers: Stranger[] = [];
}

/** What the directories of one reading share. */
interface Shared {
  readonly naming: Naming;
  readonly fit: Fit;
  readonly budget: MemoryBudget;
}

export class Directory {
  readonly ids: string[] = [];
  /** Such as `place`, and the file that names them. */
  readonly noun: string;
  readonly source: Source;
  readonly #suggester = new Suggester(this.ids);
  readonly #nearest = new Map<string, string | undefined>();
  readonly #bySpelling = new Map<string, number>();
  /** Up to three agents, which is enough to tell one from several. */
  readonly #byFold = new Map<string, number[]>();
  readonly #naming: Naming;
  readonly #fit: Fit;
  readonly #budget: MemoryBudget;

  /**
   * Where each agent has a line of its own, ids that differ only in case are different agents. Where agents recur, they
   * are spellings of one, which goes by the most usual. Those who are in the `roster` go by its spelling.
   */
  constructor(
    noun: string,
    { mentions, recurs }: Axis,
    notes: FileNotes,
    { naming, fit, budget }: Shared,
    roster?: Directory,
  ) {
    this.noun = noun;
    this.source = notes.source;
    this.#naming = naming;
    this.#fit = fit;
    this.#budget = budget;
    const inRoster = (text: string): string | undefined => roster?.ids[roster.find(text)];
    const isCorrected = (text: string): boolean => recurs && naming.corrections.has(text) && !inRoster(text);
    const spellings = new Map<string, { mention: Mention; count: number }>();
    for (const mention of mentions) {
      const known = spellings.get(mention.text);
      if (known) known.count++;
      else if (!isCorrected(mention.text) && isUsable(mention, notes)) {
        budget.spend(READING_COST.agent);
        spellings.set(mention.text, { mention, count: 1 });
      }
    }
    // Beside 2.1, the id 2.0 is meant as it is written.
    const keepsFractions = [...spellings.keys()].some(
      (text) => /^\d+[.,]\d+$/.test(text) && withoutZeroFraction(text) === text,
    );
    const counts: number[] = [];
    for (const [text, { mention, count }] of spellings) {
      const listed = inRoster(text);
      const [plain, key] = [listed ?? (keepsFractions ? text : withoutZeroFraction(text)), fold(listed ?? text)];
      const alike = this.#byFold.get(key)?.[0];
      const agent = (recurs && !listed ? alike : this.#bySpelling.get(plain)) ?? this.#add(plain, key);
      if (alike !== undefined && alike !== agent)
        notes.warn(
          'similar-ids',
          mention,
          `${quoted(plain)} and ${quoted(this.ids[alike])} were read as two ${noun}s.`,
        );
      if (count > (counts[agent] ?? 0)) [this.ids[agent], counts[agent]] = [plain, count];
      this.#bySpelling.set(text, agent);
    }
    for (const [text, { mention }] of spellings) {
      const id = this.ids[this.declared(mention)];
      if (id !== text) notes.warn('respelt-id', mention, `${quoted(text)} was read as ${quoted(id)}.`);
    }
  }

  /** Adds the agent that a cell names, if that can be an id. Says whether it can. */
  adopt(mention: Mention, notes: FileNotes): boolean {
    this.#budget.spend(READING_COST.agent);
    return isUsable(mention, notes) && this.#add(mention.text) >= 0;
  }

  #add(id: string, key = fold(id)): number {
    const agent = this.ids.push(id) - 1;
    this.#bySpelling.set(id, agent);
    const alike = this.#byFold.get(key);
    if (!alike) this.#byFold.set(key, [agent]);
    else if (alike.length < 3) alike.push(agent);
    return agent;
  }

  /** The agent that a mention declared, or NONE if that was at fault. */
  declared({ text }: Mention): number {
    return this.#bySpelling.get(text) ?? this.#bySpelling.get(this.#naming.corrections.get(text) ?? '') ?? NONE;
  }

  /** As `declared`, but a correction to nobody is noted, since the row would be lost. */
  ownerOf(mention: Mention, notes: FileNotes): number {
    const agent = this.declared(mention);
    return agent === NONE && this.#naming.corrections.has(mention.text) ? this.resolve(mention, notes) : agent;
  }

  /** The one agent that a text stands for, or NONE. Nothing is noted. */
  find(text: string): number {
    const fits = this.#agentsMeantBy(text);
    return fits.length === 1 ? fits[0] : NONE;
  }

  #agentsMeantBy(written: string): readonly number[] {
    const { corrections, byParts } = this.#naming;
    const text = corrections.get(written) ?? written;
    const agent =
      this.#bySpelling.get(written) ?? this.#bySpelling.get(text) ?? (byParts ? this.agentInPartOf(text) : undefined);
    return agent === undefined ? (this.#byFold.get(fold(text)) ?? []) : [agent];
  }

  /** The id that an unknown text was probably meant to be. */
  nearest(text: string): string | undefined {
    if (!this.#nearest.has(text)) this.#nearest.set(text, this.#suggester.nearest(text));
    return this.#nearest.get(text);
  }

  /** The one agent that the start or the end of a text names, as in "P01 - Wind" or "Wind (2 seats)". */
  agentInPartOf(text: string): number | undefined {
    const joints = Array.from(text.slice(0, 2 * MOST_ID_LENGTH).matchAll(JOINT)).slice(0, MOST_JOINTS);
    const parts = joints.flatMap(({ 0: joint, index }) => [
      text.slice(0, index),
      text.slice(index + joint.length).replace(/[)\]]$/, ''),
    ]);
    const [agent, another] = new Set(parts.flatMap((part) => this.#byFold.get(fold(part.trim())) ?? []));
    return another === undefined && !this.#byFold.has(fold(text)) ? agent : undefined;
  }

  readonly has = (text: string): boolean => this.#bySpelling.has(text) || this.#byFold.has(fold(text));

  /** The agent that a cell refers to, or NONE. Whatever is not exact is noted. */
  resolve(mention: Mention, notes: FileNotes): number {
    this.#fit.mentions++;
    const exact = this.#bySpelling.get(mention.text);
    if (exact !== undefined) return exact;
    const text = this.#naming.corrections.get(mention.text) ?? mention.text;
    const alike = this.#agentsMeantBy(mention.text);
    // "none" is no misspelling of an agent called None, but it is no sure blank either.
    if (alike.length === 1 && !meansNothing(text)) {
      notes.warn('respelt-id', mention, `${quoted(mention.text)} was read as ${quoted(this.ids[alike[0]])}.`);
      return alike[0];
    }
    const names = alike.map((agent) => quoted(this.ids[agent])).join(' or ');
    if (alike.length > 0)
      notes.fault(
        mention,
        `${quoted(text)} could be ${names}${meansNothing(text) ? ' or nothing' : ''}. Spell it exactly.`,
      );
    else if (text === '') notes.fault(mention, 'The id is missing.');
    else if (meansNothing(text)) notes.warn('read-as-empty', mention, `${quoted(text)} was read as an empty cell.`);
    else return this.#meet({ text, row: mention.row, column: mention.column }, notes);
    return NONE;
  }

  #meet(mention: Mention, notes: FileNotes): number {
    const { unknownIds } = this.#naming;
    if (unknownIds === 'refuse') {
      this.#budget.spend(READING_COST.entry);
      this.#fit.strangers.push({ mention, notes, directory: this });
    } else
      notes.warn(
        'unknown-id',
        mention,
        `${quoted(mention.text)} is not among the ${this.noun}s, and was ${unknownIds === 'add' ? 'added' : 'left out'}.`,
      );
    return unknownIds === 'add' && this.adopt(mention, notes) ? this.ids.length - 1 : NONE;
  }
}

function isUsable(mention: Mention, notes: FileNotes): boolean {
  const { text } = mention;
  let cause = '';
  if (text === '') cause = 'The id is missing.';
  else if (!isValidId(text)) cause = `An id can have ${MOST_ID_LENGTH} characters at most.`;
  else if (text.includes('\n')) cause = `${quoted(text)} has a line break. Is a quotation mark missing?`;
  else if (text.includes('\ufffd'))
    cause = `${quoted(text)} lost a letter when the file was saved. Save it again as CSV UTF-8.`;
  else if (/^\d[.,]\d+E\+\d\d$/i.test(text))
    cause = `${quoted(text)} is a long number that a spreadsheet has rounded. Format the column as text.`;
  else if (/^#(?:REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!|N\/A|#+)$/.test(text))
    cause = `${quoted(text)} is a spreadsheet's error, not an id.`;
  if (cause) notes.fault(mention, cause);
  return cause === '';
}
