/** Answers in forms other than JSON. */
import { writeCsv } from '../../formats/csv.ts';
import { DOT_TYPE, type Drawing, SVG_TYPE, shortName, writeDot, writeSvg } from '../../formats/graphviz.ts';
import { CSV_TYPE, type Renderers } from '../operation.ts';
import type { Matching, Pair } from '../schemas/matching.ts';

const COLUMNS = ['left', 'right', 'leftRank', 'rightRank'];
const MOST_LINES = 6;

export const CSV_NOTE = 'With `Accept: text/csv` the answer is a table, with a row for each unmatched agent too.';

export const MATCHING_AS_CSV: Renderers<{ matching: Matching }> = {
  [CSV_TYPE]: ({ matching }) => writeCsv(COLUMNS, rowsOf(matching)),
};

export const BOTH_ENDS_AS_CSV: Renderers<{ leftOptimal: Matching; rightOptimal: Matching }> = {
  [CSV_TYPE]({ leftOptimal, rightOptimal }): Generator<string> {
    function* rows(): Generator<(string | number)[]> {
      for (const [name, matching] of Object.entries({ leftOptimal, rightOptimal }))
        for (const row of rowsOf(matching)) yield [name, ...row];
    }
    return writeCsv(['matching', ...COLUMNS], rows());
  },
};

function* rowsOf({ pairs, unmatched }: Matching): Generator<(string | number)[]> {
  for (const { left, right, leftRank, rightRank } of pairs) yield [left, right, leftRank, rightRank];
  for (const id of unmatched.left) yield [id, '', '', ''];
  for (const id of unmatched.right) yield ['', id, '', ''];
}

export function asPictures<Answer>(draw: (answer: Answer) => Drawing): Renderers<Answer> {
  return { [SVG_TYPE]: (answer) => writeSvg(draw(answer)), [DOT_TYPE]: (answer) => writeDot(draw(answer)) };
}

/** A line for each of the first few pairs: the left agent, its partner and, if given, its next partner. */
export function pairLines(pairs: readonly Pair[], next?: readonly Pair[]): string[] {
  const shown = pairs.length > MOST_LINES ? pairs.slice(0, MOST_LINES - 1) : pairs;
  const lines = shown.map(
    ({ left, right }, at) => `${shortName(left)}: ${shortName(right)}${next ? ` → ${shortName(next[at].right)}` : ''}`,
  );
  return shown === pairs ? lines : [...lines, `and ${pairs.length - shown.length} more`];
}
