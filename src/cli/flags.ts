import { type ParseArgsConfig, parseArgs } from 'node:util';
import { Suggester } from '../formats/text/suggest.ts';
import { quoted, shortened } from '../formats/text/wording.ts';

/** A fault in the command line, which the help can mend. */
export class UsageError extends Error {}

/** `parseArgs`, which by itself would suggest nothing, and keep the last of two values in silence. */
export function parseFlags<const Config extends ParseArgsConfig>(config: Config): ReturnType<typeof parseArgs<Config>> {
  const { options = {}, allowPositionals } = config;
  const seen = new Set<string>();
  for (const token of parseArgs({ ...(config as ParseArgsConfig), strict: false, tokens: true }).tokens) {
    if (token.kind === 'positional' && !allowPositionals)
      throw new UsageError(`${quoted(token.value)} follows no flag. Put quotes round a value that has spaces.`);
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    if (!Object.hasOwn(options, name)) {
      const names = Object.keys(options);
      const meant =
        new Suggester(names).nearest(name) ?? names.find((each) => name.length > 2 && each.startsWith(name));
      throw new UsageError(`Unknown option '${shortened(rawName, 80)}'.${meant ? ` Did you mean --${meant}?` : ''}`);
    }
    const lacksValue = value === undefined || (!inlineValue && /^-./.test(value));
    if (options[name].type === 'string' && lacksValue)
      throw new UsageError(`--${name} needs a value. Write one that starts with a dash as --${name}=VALUE.`);
    if (seen.has(name) && !options[name].multiple)
      throw new UsageError(`--${name} is given twice, and takes one value.`);
    seen.add(name);
  }
  return parseArgs(config);
}

export function oneOf<Word extends string>(flag: string, value: string, words: readonly Word[]): Word {
  if (words.includes(value as Word)) return value as Word;
  const hint = new Suggester(words).hint(value) || ` It takes ${words.join(', ') || 'nothing here'}.`;
  throw new UsageError(`--${flag} does not take ${quoted(value)}.${hint}`);
}
