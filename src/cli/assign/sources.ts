/** A round's data, from spreadsheets, a file of rules, an earlier run, or all three. */
import { quoted } from '../../formats/text/wording.ts';
import { assign } from '../../operations/routes/markets/assign/assign.ts';
import { withRules } from '../../round/changing/changes.ts';
import { completed } from '../../round/changing/newer-files.ts';
import { keptRules } from '../../round/changing/pruning.ts';
import { reread } from '../../round/changing/rereading.ts';
import { wordsOf } from '../../round/messages.ts';
import { pairsIn, type Round, roundOf } from '../../round/round.ts';
import * as shape from '../../round/saving/shapes.ts';
import { type Imported, Refused, type Rules } from '../../round/service.ts';
import { readInput } from '../files.ts';
import { UsageError } from '../flags.ts';
import type { Session } from '../session.ts';
import { tell } from '../terminal.ts';

export async function readRules(path: string, session: Session): Promise<Rules> {
  const text = String(await readInput(path, '--rules')).trim();
  const rules = parsed(text, path);
  if (!text.startsWith('{')) throw new Error('--rules needs a JSON object, such as {"minimums": {"choir": 8}}.');
  // The service reads the text as written, since JSON.parse drops a repeated key. Its ids are checked with the lists.
  const body = Buffer.from(`{"instance":{"left":{},"right":{}},"rules":${text}}`);
  await session('Reading the rules', assign, { body }).catch((error: unknown) => {
    if (!(error instanceof Refused && error.problem.status === 422)) throw error;
  });
  const pairs = (['fixed', 'forbidden', 'guaranteed'] as const).map((kind) => [
    kind,
    rules[kind] && pairsIn(rules[kind]),
  ]);
  return shape.rules({ ...rules, ...Object.fromEntries(pairs) }, '/rules') as Rules;
}

function parsed(text: string, path: string): Rules {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`--rules ${quoted(path)} is not JSON: ${(error as Error).message}`);
  }
}

/** There are `files` or an `earlier` round at least. */
export function roundFrom(files: Imported | undefined, rules: Rules, earlier: Round | undefined): Round {
  const twice = Object.keys(rules).find((kind) => kind in (files?.rules ?? {}));
  if (twice) throw new UsageError(`The rule "${twice}" appears twice: in the spreadsheets, and in --rules.`);
  if (!earlier) return withRules(roundOf(files as Imported), rules);
  const { round, warnings } = files ? reread(earlier, completed(files, earlier)) : { round: earlier, warnings: [] };
  for (const warning of warnings) tell(wordsOf(warning));
  const gone = new Set(round.withdrawn);
  const next = withRules(
    round,
    keptRules(
      rules,
      (id) => !gone.has(id),
      () => true,
    ),
  );
  for (const kind of Object.keys({ ...files?.rules, ...rules }) as (keyof Rules)[])
    if (earlier.rules[kind] && JSON.stringify(earlier.rules[kind]) !== JSON.stringify(next.rules[kind]))
      tell(`The run's rule "${kind}" is replaced by that of the files.`);
  return next;
}
