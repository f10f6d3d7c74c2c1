export function figure(count: number): string {
  return count.toLocaleString('en');
}

const UNDECOMPOSED: Readonly<Record<string, string>> = { ß: 'ss', ø: 'o', ł: 'l', đ: 'd', ı: 'i', æ: 'ae', œ: 'oe' };

/** For searching: without accents or case. */
export function folded(text: string): string {
  const bare = text.toLowerCase().normalize('NFKD').replace(/\p{M}/gu, '');
  return bare.replace(/[ßøłđıæœ]/g, (letter) => UNDECOMPOSED[letter]);
}
