/** RFC 9457 problems: every way in which a request can be refused. Codes are part of the public contract. */
import { shortened } from './text/wording.ts';

export const PROBLEMS = {
  'malformed-body': { status: 400, title: 'The body cannot be read' },
  'invalid-request': { status: 400, title: 'The request does not fit the schema' },
  unauthorized: { status: 401, title: 'An API key is needed' },
  'not-found': { status: 404, title: 'There is no such route' },
  'not-acceptable': { status: 406, title: 'The route cannot answer in that media type' },
  'upload-timeout': { status: 408, title: 'The request took too long to arrive' },
  'too-large': { status: 413, title: 'The request is too large' },
  'unsupported-media-type': { status: 415, title: 'The route does not read that media type' },
  'invalid-instance': { status: 422, title: 'The instance is not valid' },
  'invalid-matching': { status: 422, title: 'The matching is not valid' },
  'unstable-matching': { status: 422, title: 'The matching is not stable' },
  'invalid-argument': { status: 422, title: 'An argument is not valid' },
  infeasible: { status: 422, title: 'No matching meets the restrictions or rules' },
  'unreadable-file': { status: 422, title: 'A file cannot be read without guessing' },
  'time-limit': { status: 422, title: 'The time limit was reached' },
  'memory-limit': { status: 422, title: 'The memory limit was reached' },
  'result-too-large': { status: 422, title: 'The answer would be too large' },
  'internal-error': { status: 500, title: 'The service failed' },
  overloaded: { status: 503, title: 'The service is busy' },
} as const;

export type ProblemCode = keyof typeof PROBLEMS;

/** A message. `detail` is for programmers, and may name fields. */
export interface Words {
  readonly detail: string;
  /** Where `detail` names fields, the same for people who see none. */
  readonly plain?: string;
  /** The fields that `detail` advises to set, for a client that has its own names for them. */
  readonly settings?: string[];
}

export type Message = string | Words;

/** `advice` names the fields in `settings`, and is left out for people. */
export function advised(text: string, advice: string, ...settings: string[]): Words {
  return { detail: `${text} ${advice}`, plain: text, settings };
}

/** Changes both wordings. There is a `plain` only if they differ. */
export function reworded(message: Message, change = (text: string, _isPlain: boolean): string => text): Words {
  const given: Words = typeof message === 'string' ? { detail: message } : message;
  const [detail, plain] = [change(given.detail, false), change(given.plain ?? given.detail, true)];
  return { detail, ...(plain !== detail && { plain }), ...(given.settings && { settings: given.settings }) };
}

export interface Fault extends Words {
  readonly pointer: string;
}

/** What an import that is refused still has to show. */
export interface Unread {
  readonly questions?: readonly Question[];
  readonly read?: object;
  readonly fields?: Readonly<Record<string, string>>;
}

/** One with `errors` leaves `plain` to them, unless it is a conflict between rules. */
export interface Problem extends Unread, Words {
  readonly type: string;
  readonly title: string;
  readonly status: number;
  readonly code: ProblemCode;
  readonly errors?: readonly Fault[];
}

/** About a file. Each option has the form fields to send again for it. */
export interface Question {
  file: string;
  text: string;
  options: { label: string; fields: Record<string, string> }[];
}

export function problemOf(code: ProblemCode, message: Message, errors?: readonly Fault[]): Problem {
  const { title, status } = PROBLEMS[code];
  return {
    type: `urn:stable-lattice:problem:${code}`,
    title,
    status,
    code,
    ...reworded(message),
    ...(errors && { errors }),
  };
}

/** Thrown to refuse a request. Its text may quote the request, so it goes to the client and never to a log. */
export class Refusal extends Error {
  readonly problem: Problem;

  constructor(code: ProblemCode, message: Message, errors?: readonly Fault[], unread?: Unread) {
    super(code);
    this.problem = { ...problemOf(code, message, errors), ...unread };
  }
}

export function refusalAt(code: ProblemCode, pointer: string, message: Message): Refusal {
  const fault = { pointer, ...reworded(message) };
  return new Refusal(code, placed(fault), [fault]);
}

export const MOST_FAULTS = 100;
/** A list of faults stops growing here, however long the ids in it. */
const MOST_FAULT_BYTES = 96 * 1024;
/** Twice the characters of the longest id. A longer key is itself the fault, and is shown by its beginning. */
const LONGEST_STEP = 512;

/** Gathers faults, so that a user can mend them all in one go. */
export class Faults {
  readonly #code: ProblemCode;
  readonly #found: Fault[] = [];
  #bytes = 0;

  constructor(code: ProblemCode) {
    this.#code = code;
  }

  get #isFull(): boolean {
    return this.#found.length >= MOST_FAULTS || this.#bytes >= MOST_FAULT_BYTES;
  }

  /** Throws once the list is full, which bounds the work spent on a hopeless request. */
  add(pointer: string, message: Message): void {
    const words = reworded(message);
    this.#found.push({ pointer, ...words });
    this.#bytes += Buffer.byteLength(JSON.stringify([pointer, words.detail]) + (words.plain ?? ''));
    if (this.#isFull) this.throwIfAny();
  }

  throwIfAny(): void {
    if (this.#found.length > 0) throw this.refusal();
  }

  refusal(): Refusal {
    const { length } = this.#found;
    const others = length > 1 ? ` ${this.#isFull ? 'The first' : 'All'} ${length} faults are listed in "errors".` : '';
    return new Refusal(this.#code, placed(this.#found[0]) + others, this.#found);
  }
}

function placed({ pointer, detail }: Fault): string {
  return pointer === '' ? detail : `At ${shortened(pointer, 600)}: ${detail}`;
}

/** Extends a JSON Pointer (RFC 6901). */
export function pointerTo(base: string, ...steps: (string | number)[]): string {
  return steps.reduce<string>((path, step) => {
    const text = String(step);
    const shown = text.length > LONGEST_STEP ? shortened(text, 80) : text;
    return `${path}/${shown.replaceAll('~', '~0').replaceAll('/', '~1')}`;
  }, base);
}
