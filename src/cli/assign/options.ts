/** The flags of `assign`, and all that can be checked of them before any work. */
import { extname } from 'node:path';
import { quoted } from '../../formats/text/wording.ts';
import { XLSX_TYPE } from '../../formats/xlsx/workbook.ts';
import { CSV_TYPE, JSON_TYPE } from '../../operations/operation.ts';
import { PLAIN_OBJECTIVES } from '../../operations/routes/markets/assign/objectives.ts';
import type { Objective } from '../../round/service.ts';
import { AIM_NAMES, type Aim } from '../../round/solving/aim-table.ts';
import { assertShowable, assertWritable, isSameFile, STANDARD } from '../files.ts';
import { oneOf, parseFlags, UsageError } from '../flags.ts';
import { FILE_FIELDS, fieldsIn, flagOf, IMPORT_FLAGS } from './import-flags.ts';

export const HELP = `Usage: stable-lattice assign --left FILE [--right FILE] [--capacities FILE] --out FILE [OPTIONS]
       stable-lattice assign --previous RUN [CHANGES] --out FILE [OPTIONS]
       stable-lattice assign --open RUN --out FILE

Reads spreadsheets, places the applicants, and writes the result. Ties are kept, to place as many
as possible. A question about the files is asked on a terminal, or else printed with the flags that
answer it. A FILE or RUN may be - for standard input or output. A flag with * may be repeated.

Reading
  --left FILE            The applicants' choices
  --right FILE           The places' rankings of applicants
  --capacities FILE      The places' seats
  --groups FILE          Supervisors and their limits
  --people FILE          The class list: everyone, whether or not they replied
  --no-questions         Do not ask, even on a terminal
  Every field of /v1/instances/import is a flag too, such as --left-layout scores.

Placing
  --place-everyone       People may go to places that they did not list, if need be
  --together A,B       * Friends, who go to the same place
  --rule-out ID=PLACE  * A pair that must not be
  --rules FILE           More rules, as JSON
  --aim AIM              most-placed (the default), first-choices, nobody-far-down or even-classes
  --objective TYPE     * In place of an aim: objectives of /v1/markets/assign, in order of priority
  --lottery SEED         Break ties by one lottery instead, so that honest lists are safe
  --seed SEED            Decides among equally good results
  --effort NUMBER        How long to search (1). Past 3, raise TIME_LIMIT_MS too

Changes
  --previous RUN         A later round, with nobody worse off. With --left, the files are read anew
  --withdraw ID        * Someone who has left
  --add ID=A,B,C       * A latecomer, and their choices
  --seats PLACE=NUMBER * Another number of seats. 0 cancels the place
  --move ID=PLACE      * Place someone by hand. For one who takes several, ID=FROM,TO
  --afresh               With --previous: keep its data and rules, but promise nothing

Writing
  --out FILE             .xlsx or .csv for a report, or .json for the answer of /v1/markets/assign
  --format FORMAT        xlsx, csv or json, whatever the name. For --out -, csv by default
  --title TEXT           The title of the workbook
  --omit LABEL         * A column of the files to keep out of the workbook and the run, in later rounds too
  --on-rosters LABEL   * A column about applicants to print on the rosters too, such as their class
  --save-run FILE        Also writes the run, for a later round or the page
  --open RUN             Writes the report of a saved run, and places nobody anew

Example:
  stable-lattice assign --left students.csv --capacities projects.csv --out result.xlsx --save-run run.json
  stable-lattice assign --previous run.json --withdraw "Ida Berg" --out result-2.xlsx --save-run run-2.json`;

const TYPES = { xlsx: XLSX_TYPE, csv: CSV_TYPE, json: JSON_TYPE };
const FORMATS = Object.keys(TYPES) as (keyof typeof TYPES)[];
const LONGEST_TITLE = 256;

const TEXT = { type: 'string' } as const;
const TEXTS = { type: 'string', multiple: true } as const;
const SWITCH = { type: 'boolean' } as const;
const OF_WRITING = {
  out: TEXT,
  format: TEXT,
  title: TEXT,
  omit: TEXTS,
  'on-rosters': TEXTS,
  'save-run': TEXT,
  open: TEXT,
};
const OPTIONS = {
  ...OF_WRITING,
  'no-questions': SWITCH,
  'place-everyone': SWITCH,
  together: TEXTS,
  'rule-out': TEXTS,
  rules: TEXT,
  aim: TEXT,
  objective: TEXTS,
  lottery: TEXT,
  seed: TEXT,
  effort: TEXT,
  previous: TEXT,
  withdraw: TEXTS,
  add: TEXTS,
  seats: TEXTS,
  move: TEXTS,
  afresh: SWITCH,
  help: { type: 'boolean', short: 'h' },
  ...IMPORT_FLAGS,
} as const;

export type Flags = ReturnType<typeof parseFlags<{ args: string[]; options: typeof OPTIONS }>>['values'];

export function flagsIn(args: string[]): Flags {
  return parseFlags({ args, options: OPTIONS }).values;
}

/** By flag, the paths that are read. */
export function inputsOf(flags: Flags): [string, string][] {
  const names = [...FILE_FIELDS.map(flagOf), 'rules', 'previous', 'open'];
  return Object.entries(flags).flatMap(([flag, path]) => (names.includes(flag) ? [[flag, String(path)]] : []));
}

export function mediaTypeOf({ out = '', format }: Flags): string {
  if (format !== undefined) return TYPES[oneOf('format', format, FORMATS)];
  const byName = out === STANDARD ? 'csv' : FORMATS.find((each) => extname(out).toLowerCase() === `.${each}`);
  if (!byName) throw new UsageError(`--out needs a file that ends in .xlsx, .csv or .json, but got ${quoted(out)}.`);
  return TYPES[byName];
}

export function aimIn({ aim }: Flags): Aim | undefined {
  return aim === undefined ? undefined : oneOf('aim', aim, AIM_NAMES);
}

export function objectivesIn({ objective }: Flags): Objective[] | undefined {
  return objective?.map((type) => ({ type: oneOf('objective', type, PLAIN_OBJECTIVES) }));
}

export function assertFlagsFit(flags: Flags): void {
  assertSourceFits(flags);
  const { effort = '1', title = '' } = flags;
  if (!(Number(effort) > 0 && Number.isFinite(Number(effort))))
    throw new UsageError(`--effort needs a number above 0, but got ${quoted(effort)}.`);
  if (title.length > LONGEST_TITLE) throw new UsageError(`--title takes ${LONGEST_TITLE} characters at most.`);
  if (flags.aim !== undefined && flags.objective) throw new UsageError('Give --aim or --objective, not both.');
  objectivesIn(flags);
  aimIn(flags);
  assertOutputsFit(flags);
}

function assertSourceFits(flags: Flags): void {
  const fields = Object.keys(fieldsIn(flags));
  const hasLists = fields.includes('left') || fields.includes('file');
  const [first, second] = inputsOf(flags).filter(([, path]) => path === STANDARD);
  if (second) throw new UsageError(`--${first[0]} and --${second[0]} cannot both read standard input.`);
  if (flags.afresh && flags.previous === undefined) throw new UsageError('--afresh goes with --previous.');
  if (flags.open !== undefined) {
    const other = Object.keys(flags).find((flag) => !(flag in OF_WRITING));
    if (other) throw new UsageError(`--open changes nothing, so it does not take --${other}. Use --previous.`);
  } else if (!hasLists && flags.previous === undefined)
    throw new UsageError("--left needs the file of the applicants' choices.");
  else if (!hasLists && fields.length > 0)
    throw new UsageError(
      `--${flagOf(fields[0])} needs --left too. Without it, the run's own lists and seats are used.`,
    );
}

function assertOutputsFit(flags: Flags): void {
  const { out, 'save-run': run } = flags;
  if (out !== undefined || run === undefined) {
    const type = mediaTypeOf(flags);
    if (out === STANDARD) assertShowable(type);
    if (type === JSON_TYPE && flags.open !== undefined) throw new UsageError('--open writes a workbook or CSV.');
  }
  if (out !== undefined && run !== undefined && (out === run || isSameFile(out, run)))
    throw new UsageError('--out and --save-run need a file each.');
  for (const [flag, path] of Object.entries({ out, 'save-run': run })) {
    if (path === undefined) continue;
    // A run may take the place of the run that it follows.
    const mayReplace = (input: string): boolean => flag === 'save-run' && ['previous', 'open'].includes(input);
    const overwritten = inputsOf(flags).find(([input, read]) => !mayReplace(input) && isSameFile(read, path));
    if (overwritten) throw new UsageError(`--${flag} would overwrite the file of --${overwritten[0]}.`);
    assertWritable(path, `--${flag}`);
  }
}
