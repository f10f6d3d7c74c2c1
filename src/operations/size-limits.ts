/** Refusals by arithmetic, before anything large is made. */
import { CHUNK_LENGTH, MOST_ANSWER_BYTES } from '../formats/pieces.ts';
import { Refusal } from '../formats/problem.ts';
import { counted } from '../formats/text/wording.ts';
import type { Lattice } from '../solver/lattice/lattice.ts';
import { SIDES } from '../solver/matching/instance.ts';
import { occupancyOf } from '../solver/matching/stability.ts';
import type { Limits } from './operation.ts';

/** Pairs in an answer that lists stable pairs, rotations or any number of matchings. */
export const MOST_PAIRS = 2_500_000;
/** What a matching costs apart from its pairs. */
const PAIRS_PER_SUMMARY = 8;
/** Small items in an answer: the entries of lists, the terms of inequalities, the ids of ideals. */
export const MOST_ENTRIES = 10_000_000;

/** The size at which an answer is stopped as it is written, and the last chunk, which is not measured. */
const MOST_BYTES = MOST_ANSWER_BYTES + 3 * CHUNK_LENGTH;

/** The typed arrays that an entry costs on its way from the body to the rotation poset. */
const BYTES_PER_ENTRY = 36;

export function assertAnswerSize(size: number, most: number, unit: string, hint: string): void {
  if (size <= most) return;
  throw new Refusal(
    'result-too-large',
    `The answer would hold ${counted(size, unit)}; the limit is ${most.toLocaleString('en-US')}. ${hint}`,
  );
}

/** `leastBytes` must never be more than the answer has, as JSON. */
export function assertAnswerBytes(leastBytes: number, hint: string): void {
  if (leastBytes <= MOST_BYTES) return;
  const size = Math.floor(leastBytes / 2 ** 20);
  throw new Refusal('result-too-large', `The answer would take at least ${size} MiB; the limit is 256 MiB. ${hint}`);
}

/** The bytes of an item of an array, with its comma. Give it empty ids, and add their lengths. */
export function bytesOfItem(shortest: unknown): number {
  return JSON.stringify(shortest).length + 1;
}

export function totalLength(ids: readonly string[]): number {
  return ids.reduce((total, id) => total + id.length, 0);
}

/** All stable matchings of a market have equally many pairs, and leave the same agents unmatched. */
export function matchingsThatFit({ instance, leftOptimal }: Lattice): number {
  const unmatched = SIDES.map(
    (side) => occupancyOf(instance, side, leftOptimal).load.filter((load) => load === 0).length,
  );
  return Math.max(1, Math.floor(MOST_PAIRS / (leftOptimal.length + unmatched[0] + unmatched[1] + PAIRS_PER_SUMMARY)));
}

export function assertMatchingsFit(count: number, lattice: Lattice, hint: (most: number) => string): void {
  const most = matchingsThatFit(lattice);
  assertAnswerSize(count, most, 'matching', hint(most));
}

/** A worker's heap limit does not cover typed arrays. */
export function assertListsFit(entryCount: number, { memoryBytes }: Limits): void {
  const bytes = entryCount * BYTES_PER_ENTRY;
  if (bytes <= memoryBytes) return;
  const [needed, limit] = [bytes, memoryBytes].map((amount) => Math.ceil(amount / 2 ** 20));
  throw new Refusal(
    'memory-limit',
    `The lists would need about ${needed} MB, and a request may use ${limit} MB (WORKER_MEMORY_MB).`,
  );
}
