const ADVICE_ON_FIELDS = / (?:Mend it, or set|Set|Check|(?:If|Add one, or) [^."]*\bset) "[a-z]\w+"[^\n]*$/;
const RULES_IN_WORDS: Readonly<Record<string, string>> = {
  'Send either "right" or "priorityColumn", not both.':
    'A priority column is for when the places have no rankings of their own.',
  ' It goes with "fixed" and "forbidden" only.': '',
  ' in "categories".': ' with anyone in it.',
  'add a place to "closable"': 'let a place be cancelled',
  '"couples"': 'Keeping two people together',
  '"reserves"': 'Reserving seats',
  'with "groups"': 'with shared limits',
  'with "minimums"': 'with minimums',
  'with "sizes"': 'with applicants who take several seats',
  'with "together"': 'with a “Keep together” column',
  'with "apart"': 'with a “Keep apart” column',
  'with "clashes"': 'with time slots',
  'with "maximums"': 'with a most from a category',
  'with "couples"': 'with keeping two people together',
};

/** A message of the service, without the names of its fields. */
export function inPlainWords(message: string): string {
  const bare = message.replace(/^(File ".*?") \(\w+\):/, '$1:').replace(ADVICE_ON_FIELDS, '');
  return Object.entries(RULES_IN_WORDS).reduceRight((text, [name, words]) => text.replaceAll(name, words), bare);
}

export function figure(count: number): string {
  return count.toLocaleString('en');
}

const SUFFIXES: Readonly<Record<string, string>> = { one: 'st', two: 'nd', few: 'rd', other: 'th' };
const ORDINALS = new Intl.PluralRules('en', { type: 'ordinal' });

export function ordinal(place: number): string {
  return place + SUFFIXES[ORDINALS.select(place)];
}

const UNDECOMPOSED: Readonly<Record<string, string>> = { ß: 'ss', ø: 'o', ł: 'l', đ: 'd', ı: 'i', æ: 'ae', œ: 'oe' };

/** For searching: without accents or case. */
export function folded(text: string): string {
  const bare = text.toLowerCase().normalize('NFKD').replace(/\p{M}/gu, '');
  return bare.replace(/[ßøłđıæœ]/g, (letter) => UNDECOMPOSED[letter]);
}
