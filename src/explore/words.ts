export function figure(count: number): string {
  return count.toLocaleString('en');
}

const LISTS = new Intl.ListFormat('en-GB');

export function joined(ids: readonly (string | number)[], most = Infinity): string {
  const shown = ids.slice(0, most).map(String);
  return LISTS.format(ids.length > most ? [...shown, `${figure(ids.length - most)} more`] : shown);
}

const UNDECOMPOSED: Readonly<Record<string, string>> = { ß: 'ss', ø: 'o', ł: 'l', đ: 'd', ı: 'i', æ: 'ae', œ: 'oe' };

/** For searching: without accents or case. */
export function folded(text: string): string {
  const bare = text.toLowerCase().normalize('NFKD').replace(/\p{M}/gu, '');
  return bare.replace(/[ßøłđıæœ]/g, (letter) => UNDECOMPOSED[letter]);
}
