/** Columns as a spreadsheet and the form fields name them. They count from 0. */

export const NONE = '-';

export function letterOf(column: number): string {
  let letters = '';
  for (let rest = column; rest >= 0; rest = Math.floor(rest / 26) - 1)
    letters = String.fromCharCode(65 + (rest % 26)) + letters;
  return letters;
}

/** Nothing for a text that is not the letter of one of `width` columns. */
export function columnOf(text: string, width: number): number | undefined {
  const letters = text.trim().toUpperCase();
  const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
  return /^[A-Z]+$/.test(letters) && column < width ? column : undefined;
}

/** With both ends, and backwards if `to` comes first. */
export function span(from: number, to: number): number[] {
  return Array.from({ length: Math.abs(to - from) + 1 }, (_, step) => (to < from ? from - step : from + step));
}

export function columnsIn(field: string | undefined, width: number): number[] {
  return (field ?? '').split(',').flatMap((range) => {
    const [start, end = start] = range.split(':');
    const from = columnOf(start, width);
    return from === undefined ? [] : span(from, columnOf(end, width) ?? width - 1);
  });
}

/** The first and last letter of each stretch of neighbours. */
function runsOf(columns: readonly number[]): [from: string, to: string][] {
  const runs: number[][] = [];
  for (const column of columns) {
    const run = runs.at(-1);
    if (run?.[1] === column - 1) run[1] = column;
    else runs.push([column, column]);
  }
  return runs.map(([from, to]) => [letterOf(from), letterOf(to)]);
}

/** Even one column is written as a range, which the service never takes for a label. */
export function asField(columns: readonly number[]): string {
  return (
    runsOf(columns)
      .map((run) => run.join(':'))
      .join() || NONE
  );
}

export function lettersInWords(columns: readonly number[]): string {
  return runsOf(columns)
    .map(([from, to]) => (from === to ? from : `${from} to ${to}`))
    .join(', ');
}
