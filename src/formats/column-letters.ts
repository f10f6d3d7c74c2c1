/** As a spreadsheet names it. */
export function letterOf(column: number): string {
  let letters = '';
  for (let rest = column; rest >= 0; rest = Math.floor(rest / 26) - 1)
    letters = String.fromCharCode(65 + (rest % 26)) + letters;
  return letters;
}

/** Eight letters are past any limit on cells. Hundreds would make an infinite column, which has no name. */
export function columnOf(letters: string): number {
  return (
    [...letters.slice(0, 8).toUpperCase()].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0) - 1
  );
}
