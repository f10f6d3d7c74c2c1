/** The ways in which people write the same thing. */
import { hashable, LONGEST_HASHED } from '../../formats/text/hashable.ts';
import { normalise } from '../../formats/text/normalise.ts';

const WHOLE_WITH_ZEROS = /^(-?(?:0|[1-9]\d*))[.,]00?$/;
const NOTHING =
  /^(?:[-‐-―_.?/]*|#?n\/?a|n\.a\.?|none|null|nil|nan|\\n|<na>|\(?(?:blank|empty|none)\)?|no (?:choice|preference|answer)|not applicable)$/i;

/** `1` for `1.0`, which is what a spreadsheet or a data frame makes of a numeric id. */
export function withoutZeroFraction(text: string): string {
  return WHOLE_WITH_ZEROS.exec(text)?.[1] ?? text;
}

/** Equal for two spellings that differ only in case, spacing, typography or a zero fraction. */
export function fold(text: string): string {
  if (/^[\w@-]*$/.test(text)) return hashable(text.toLowerCase());
  const spaced = text.length > LONGEST_HASHED ? text.replace(/\s{2,}/g, ' ') : text;
  // No id or label is that long, and NFKC can make a text 18 times longer.
  if (spaced.length > LONGEST_HASHED) return hashable(spaced);
  const plain = normalise(spaced, 'NFKC').replace(/\s+/g, ' ').replace(/[‘’]/g, "'").replace(/[‐-―]/g, '-');
  return hashable(withoutZeroFraction(plain.toLowerCase()));
}

export function meansNothing(text: string): boolean {
  return NOTHING.test(text);
}

export function isTimestamp(text: string): boolean {
  return /^\d{1,4}([-/.])\d{1,2}\1\d{1,4},?[ T]\d{1,2}[:.]\d\d|^\d{4}-\d\d-\d\d$|^\d{1,2}([/.])\d{1,2}\2\d{4}$/.test(
    text,
  );
}

export function meansYes(text: string): boolean {
  return /^(?:y|yes|true|ja|j|oui|s[ií]|sim|x|1|✓|✔\ufe0f?|✅|☑\ufe0f?)$/i.test(text);
}

export function meansNo(text: string): boolean {
  return /^(?:n|no|false|nein|nee|non|não|0)$/i.test(text) || meansNothing(text);
}

export function isFlag(text: string): boolean {
  return meansYes(text) || meansNo(text);
}
