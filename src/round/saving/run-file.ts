/** A run as a file. It holds the result too, so that it opens the same under a release that searches differently. */
import { reportRequest } from '../describing/requests.ts';
import { RoundError, wordsOf } from '../messages.ts';
import type { Round, Run } from '../round.ts';
import { type Call, Refused, type Report } from '../service.ts';
import { AIM_NAMES } from '../solving/aim-table.ts';
import * as shape from './shapes.ts';
import { readVersion1 } from './version-1.ts';

const FORMAT = 'stable-lattice-run';
const FORMAT_VERSION = 2;

/** `round` has what the request does not. Its `rules` are there only where the request's have promises added. */
type Version2 = Pick<Run, 'request' | 'result'> & {
  round: Omit<Round, 'instance' | 'rules' | 'seed' | 'effort'> & Partial<Pick<Round, 'rules'>>;
};

const VERSION_2 = shape.fields({
  format: shape.text,
  formatVersion: shape.count,
  request: shape.fields({
    instance: shape.instance,
    rules: shape.rules,
    objectives: shape.optional(shape.objectives),
    seed: shape.optional(shape.text),
    effort: shape.optional(shape.positive),
  }),
  result: shape.fields({
    pairs: shape.pairs,
    proven: shape.flag,
    strategyProof: shape.flag,
    mostSeats: shape.optional(shape.count),
    version: shape.optional(shape.text),
    warnings: shape.arrayOf(
      shape.fields({
        code: shape.text,
        detail: shape.text,
        plain: shape.optional(shape.text),
        settings: shape.optional(shape.arrayOf(shape.text)),
      }),
    ),
  }),
  round: shape.fields({
    aim: shape.oneOf(AIM_NAMES),
    title: shape.optional(shape.text),
    details: shape.optional(shape.details),
    withheld: shape.optional(shape.arrayOf(shape.text)),
    onRosters: shape.optional(shape.arrayOf(shape.text)),
    objectives: shape.optional(shape.objectives),
    rules: shape.optional(shape.rules),
    promised: shape.optional(shape.pairs),
    latecomers: shape.optional(shape.ids),
    withdrawn: shape.optional(shape.ids),
  }),
});

export function writeRunFile({ round, request, result }: Run): string {
  const { aim, title, details, withheld, onRosters, objectives, promised, latecomers, withdrawn } = round;
  const rest = {
    aim,
    title,
    details,
    withheld,
    onRosters,
    objectives,
    rules: promised && round.rules,
    promised,
    latecomers,
    withdrawn,
  };
  return JSON.stringify({ format: FORMAT, formatVersion: FORMAT_VERSION, request, result, round: rest });
}

/** Checks its shape only. `openRunFile` checks its sense too. */
export function readRunFile(text: string): Run {
  const file = parsed(text);
  if (file?.format !== FORMAT) throw new RoundError('This is not a run file. Choose one that stable-lattice saved.');
  const { formatVersion } = file;
  if (typeof formatVersion === 'number' && formatVersion > FORMAT_VERSION)
    throw new RoundError(`This run file is of format ${formatVersion}, and needs a later release of stable-lattice.`);
  try {
    if (formatVersion === 1) return readVersion1(file);
    if (formatVersion !== FORMAT_VERSION) throw shape.faultAt('/formatVersion', 'Expected 1 or 2.');
    const { request, result, round } = VERSION_2(file, '') as Version2;
    const { instance, rules, seed, effort } = request;
    return { round: { instance, rules, seed, effort, ...round }, request, result };
  } catch (error) {
    throw error instanceof RoundError ? damaged(error.message) : error;
  }
}

/** Nothing is solved again. The report shows that the pairs fit the lists and keep the rules. */
export async function openRunFile(text: string, call: Call): Promise<{ run: Run; report: Report }> {
  const run = readRunFile(text);
  try {
    return { run, report: await call('report', reportRequest(run)) };
  } catch (error) {
    const fault = error instanceof Refused && error.problem.code.startsWith('invalid-') && error.problem.errors?.[0];
    throw fault ? damaged(`In its ${fault.pointer.slice(1)}: ${wordsOf(fault)}`) : error;
  }
}

function damaged(cause: string): RoundError {
  return new RoundError(`This run file has been changed, and cannot be opened. ${cause}`);
}

function parsed(text: string): { format?: unknown; formatVersion?: unknown } | null {
  try {
    return JSON.parse(text.replace(/^\ufeff/, ''));
  } catch (error) {
    if (!text.includes(`"${FORMAT}"`)) return null;
    throw damaged(`It is not whole JSON: ${(error as Error).message}.`);
  }
}
