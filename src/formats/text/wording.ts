/** Users' text inside a message. */
export function quoted(text: string): string {
  return JSON.stringify(shortened(text, 80));
}

export function shortened(text: string, most: number): string {
  if (text.length <= most) return text;
  return `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

export function counted(count: number | bigint, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${Number(count) === 1 ? '' : 's'}`;
}

const MOST_IN_WORDS = 10;

/** "a, b and c". Of a long list, the first few. */
export function inWords(items: readonly string[], most = MOST_IN_WORDS): string {
  const shown =
    items.length > most ? [...items.slice(0, most), `${(items.length - most).toLocaleString('en-US')} more`] : items;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

export function namesInWords(ids: readonly (string | number)[]): string {
  return inWords(ids.map((id) => quoted(String(id))));
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** 1st, 2nd, 11th, 23rd. */
export function ordinal(number: number): string {
  const isTeen = Math.floor(number / 10) % 10 === 1;
  return `${number}${(!isTeen && ['', 'st', 'nd', 'rd'][number % 10]) || 'th'}`;
}
