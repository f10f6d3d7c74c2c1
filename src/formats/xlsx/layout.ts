/** Widths in characters, and heights in points. They are estimates, since only the reader has the fonts. */
import { type Content, contentOf, isBanner, type Row } from './sheet.ts';
import { BODY_SIZE, fontSizeOf, type Style } from './styles.ts';

const WIDTH = { least: 9, most: 70, leastWrapped: 36, padding: 2, filterButton: 4, lostToWrapping: 3 };
/** What fits across A4: upright, upright with a little shrinking, and on its side at a scale that can be read. */
const PAGE_WIDTH = { upright: 94, shrunk: 125, landscape: 190 };
const HEIGHT = { lineSpacing: 1.3, padding: 3, most: 409 };
/** Chinese, Japanese and Korean characters take the room of two. */
const WIDE = /[\u2e80-\ud7a3\uff01-\uff60]/g;

export const totalOf = (sizes: readonly number[]): number => sizes.reduce((sum, size) => sum + size, 0);

export function isLandscape(widths: readonly number[]): boolean {
  return totalOf(widths) > PAGE_WIDTH.shrunk;
}

/** Wide enough for each line of the sample. Long text is wrapped to suit the page, and a narrow table fills it. */
export function widthsFor(header: readonly string[], sample: readonly Row[]): number[] {
  const wanted = header.map((label) =>
    Math.max(WIDTH.least, Math.max(longestIn(label, ' '), lengthOf(label) / 2) + WIDTH.filterButton),
  );
  for (const row of sample) {
    if (isBanner(row)) continue;
    row.forEach((cell, at) => {
      wanted[at] = Math.max(wanted[at], longestIn(String(contentOf(cell) ?? ''), '\n') + WIDTH.padding);
    });
  }
  const cappedAt = (most: number): number[] => wanted.map((width) => Math.min(width, most));
  let most = WIDTH.most;
  while (most > WIDTH.leastWrapped && totalOf(cappedAt(most)) > PAGE_WIDTH.landscape) most--;
  const widths = cappedAt(most);
  const stretch = Math.max(1, PAGE_WIDTH.upright / totalOf(widths));
  return widths.map((width) => Math.floor(width * stretch));
}

/** LibreOffice does not fit rows to their text as it opens a workbook, and nothing fits them to merged cells. */
export function heightOf(content: Content, style: Style, width: number): number {
  const size = fontSizeOf(style);
  const lines = typeof content === 'string' ? linesIn(content, (width * BODY_SIZE) / size) : 1;
  const above = style === 'heading' ? size : 0;
  return Math.min(HEIGHT.most, Math.ceil(lines * size * HEIGHT.lineSpacing) + HEIGHT.padding + above);
}

function linesIn(text: string, width: number): number {
  if (text.includes('\n')) return totalOf(text.split('\n').map((line) => linesIn(line, width)));
  const length = lengthOf(text);
  return length <= width - WIDTH.padding ? 1 : Math.ceil(length / (width - WIDTH.lostToWrapping));
}

function lengthOf(text: string): number {
  return text.length + (text.match(WIDE)?.length ?? 0);
}

function longestIn(text: string, separator: string): number {
  return text.split(separator).reduce((most, part) => Math.max(most, lengthOf(part)), 0);
}
