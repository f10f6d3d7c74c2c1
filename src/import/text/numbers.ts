/** Numbers as people write them. */

import type { DecimalMark } from '../reading.ts';
import { ordinalIn } from './ordinals.ts';

const NUMBER = /^[-+−]?[.,]?\d[\d.,' \u00a0\u202f]*(?:e[-+]?\d+)? ?%?$/i;
const PLAIN = { point: /^\d{1,15}(?:\.\d+)?$/, comma: /^\d{1,15}$/ };
const WRITTEN = {
  point: /^[-+]?(?:\d+|\d{1,3}(?:[,' ]\d{3})+|(?=\.))(?:\.\d*)?(?:e[-+]?\d+)?$/i,
  comma: /^[-+]?(?:\d+|\d{1,3}(?:[.' ]\d{3})+|(?=,))(?:,\d*)?(?:e[-+]?\d+)?$/i,
};

const FULL_WIDTH = /[\uff01-\uff5e]/g;
const FULL_WIDTH_OFFSET = 0xfee0;

/** Not by NFKC, which would also make 102 of 10². */
function narrowed(text: string): string {
  return text.replace(FULL_WIDTH, (wide) => String.fromCharCode(wide.charCodeAt(0) - FULL_WIDTH_OFFSET));
}

export function isFigure(text: string): boolean {
  return NUMBER.test(text) || NUMBER.test(narrowed(text));
}

/** In figures, or as a place in an order: "2nd choice". */
export function looksNumeric(text: string): boolean {
  return isFigure(text) || ordinalIn(text) !== undefined;
}

/** A step of a form's scale, with its words: "5 - Very keen". */
export function stepIn(text: string): number | undefined {
  const step = /^(\d{1,2}) [-–=] \p{L}\D{0,40}$/u.exec(text)?.[1];
  return step === undefined ? undefined : Number(step);
}

/** NaN if it is none. */
export function numberIn(text: string, mark: DecimalMark): number {
  if (PLAIN[mark].test(text)) return Number(text);
  const bare = narrowed(text).replace('−', '-').replace(/\s/g, ' ').replace(/ ?%$/, '');
  const digits = mark === 'point' ? bare.replace(/[,' ]/g, '') : bare.replace(/[.' ]/g, '').replace(',', '.');
  const value = WRITTEN[mark].test(bare) ? Number(digits) / (/[%％]$/.test(text) ? 100 : 1) : Number.NaN;
  return Number.isFinite(value) ? value : (ordinalIn(text) ?? stepIn(text) ?? Number.NaN);
}
