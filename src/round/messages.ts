/** What a round says to people. */
import { inWords, quoted } from '../formats/text/wording.ts';
import type { Problem, Warning } from './service.ts';

const MOST_NAMED = 5;

/** Something that cannot be done with a round. The message is for people. */
export class RoundError extends Error {}

/** A problem, fault or warning of the service, without the names of its fields. */
export function wordsOf({ detail, plain }: { detail: string; plain?: string }): string {
  return plain ?? detail;
}

/** One line for each fault. A conflict between rules is told whole. */
export function linesOf(problem: Problem): string[] {
  const { code, errors = [] } = problem;
  return [...new Set((code === 'infeasible' || errors.length === 0 ? [problem] : errors).map(wordsOf))];
}

/** `"a", "b" and "c"`. Of many, the first few. */
export function named(ids: string | readonly string[]): string {
  return inWords([ids].flat().map(quoted), MOST_NAMED);
}

/** None if there is nobody to name. */
export function warningOn(ids: readonly string[], code: string, say: (names: string) => string): Warning[] {
  return ids.length > 0 ? [{ code, detail: say(named(ids)) }] : [];
}
