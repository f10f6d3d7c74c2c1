/** Users' text inside a workbook's XML. */
import { hashable } from '../text/hashable.ts';
import { shortened } from '../text/wording.ts';

export const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
export const MAIN_NAMESPACE = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';

const MOST_CELL_LENGTH = 32_767;
const CUT_SHORT = ' (cut short: a cell holds no more)';
/** A print header holds 255 characters with its codes, and an ampersand takes two. */
const MOST_TITLE_LENGTH = 100;

const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };
/** XML cannot hold these, or would change them. */
const UNWRITABLE = String.raw`[\0-\x08\x0b-\x1f\p{Cs}\ufffe\uffff]`;
/** An underscore too, if it would start an escape. LibreOffice takes fewer than four digits for one. */
const NEEDS_ESCAPE = new RegExp(String.raw`[&<>]|${UNWRITABLE}|_(?=x[\da-fA-F]{1,4}(?:_|${UNWRITABLE}))`, 'gu');

function escaped(text: string): string {
  return text.replace(
    NEEDS_ESCAPE,
    (found) => ENTITIES[found] ?? `_x${found.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
  );
}

/**
 * In a print header, a single ampersand starts a code. Only Excel decodes escapes there, so what looks like one is parted
 * by turning bold on and off.
 */
export function inPrintHeader(text: string): string {
  return shortened(text.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]+/gu, ' '), MOST_TITLE_LENGTH)
    .replaceAll('&', '&&')
    .replace(/_(?=x[\da-fA-F]{4}_)/g, '_&B&B')
    .replace(/[&<>]/g, (found) => ENTITIES[found]);
}

/** Each text is stored once, and cells hold its number. */
export class SharedStrings {
  readonly #texts: string[] = [];
  readonly #indices = new Map<string, number>();

  indexOf(text: string): number {
    const key = hashable(text);
    let index = this.#indices.get(key);
    if (index === undefined) {
      index = this.#texts.push(text) - 1;
      this.#indices.set(key, index);
    }
    return index;
  }

  *xml(): Generator<string> {
    yield `${DECLARATION}<sst xmlns="${MAIN_NAMESPACE}">`;
    for (const text of this.#texts) {
      const kept =
        text.length > MOST_CELL_LENGTH ? shortened(text, MOST_CELL_LENGTH - CUT_SHORT.length) + CUT_SHORT : text;
      yield `<si><t xml:space="preserve">${escaped(kept)}</t></si>`;
    }
    yield '</sst>';
  }
}
