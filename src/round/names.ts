/** Names as people type them. */

const UNDECOMPOSED: Readonly<Record<string, string>> = { ß: 'ss', ø: 'o', ł: 'l', đ: 'd', ı: 'i', æ: 'ae', œ: 'oe' };

/** For searching: without accents or case. */
export function folded(text: string): string {
  const bare = text.toLowerCase().normalize('NFKD').replace(/\p{M}/gu, '');
  return bare.replace(/[ßøłđıæœ]/g, (letter) => UNDECOMPOSED[letter]);
}

/** Those of `known` that differ from `name` only in case, accents or spaces. */
export function otherSpellings(name: string, known: readonly string[]): string[] {
  const bare = (text: string): string => folded(text).replace(/\s+/g, ' ').trim();
  const wanted = bare(name);
  return known.filter((each) => each !== name && bare(each) === wanted);
}
