/** Files to an instance, in stages: `decode` makes cells, `guess` completes a reading, `read` follows it, and `ask` tries the others. */

import { letterOf } from '../formats/column-letters.ts';
import type { Upload } from '../formats/form.ts';
import { type Question, Refusal, refusalAt } from '../formats/problem.ts';
import { misspellingsIn, misspeltPeopleIn } from './ask/misspellings.ts';
import { Inquiry } from './ask/questions.ts';
import { type Complete, Trials } from './ask/trials.ts';
import { SentFile } from './decode/sent-file.ts';
import type { Sheet } from './decode/sheet.ts';
import type { Draft, Fields } from './guess/draft.ts';
import { guessEncoding, type SentFiles } from './guess/files/decoding.ts';
import { guessHasCapacities } from './guess/files/first-numbers.ts';
import { guessReading } from './guess/guess.ts';
import type { Candidate } from './guess/shape/candidate.ts';
import { warnOfIgnoredFields } from './ignored-fields.ts';
import { type FileWarning, Notes } from './notes.ts';
import type { FileSummary, Imported } from './read/imported.ts';
import { numberedLines, readNumbered } from './read/numbered-text.ts';
import { read } from './read/read.ts';
import type { Naming, Role } from './reading.ts';
import { turnedSheet } from './table.ts';

export interface Import {
  readonly result: Imported | Refusal;
  readonly questions: Question[];
  /** As sent or guessed. */
  readonly fields: Fields;
  readonly warnings: FileWarning[];
  /** By what each is for, every file that could be decoded. Its sheet is turned if it is read so. */
  readonly files: Readonly<Record<string, FileSummary & { readonly sheets?: string[] }>>;
}

/** `uploads` has `left` or `file`. `check` throws for fields that could not be sent together, which no option may be. */
export async function importUploads(
  uploads: ReadonlyMap<string, Upload>,
  given: Fields,
  check: (fields: Fields) => void,
  memoryBytes: number,
): Promise<Import> {
  const sent: Record<string, SentFile> = {};
  for (const [field, upload] of uploads) sent[field] = await SentFile.open(field, upload, memoryBytes);
  const { file, ...tables } = sent;
  const bytes = Object.values(sent).reduce((sum, each) => sum + each.bytes.length, 0);
  const complete: Complete = (draft) => {
    check(draft.fields);
    return file ? ofNumbered(file, draft, memoryBytes) : ofTables(tables as SentFiles, draft, memoryBytes);
  };
  const { result, draft, questions } = new Inquiry(new Trials(complete, file ? 0 : bytes), given).answer();
  const files = Object.entries(draft.sheets).flatMap(([role, sheet]) => {
    if (!sheet) return [];
    const shape = draft.shapes[role as Role];
    const summary = result instanceof Refusal ? outlineOf(sheet, shape) : result.files[role];
    const sheets = sent[sheet.source.field].tabs?.map(({ name }) => name);
    return [[role, { ...summary, ...(shape?.frame.rows.isTurned && { sheet: turnedSheet(sheet) }), sheets }]];
  });
  const warnings = result instanceof Refusal ? [] : [...draft.notes.warnings(), ...result.warnings];
  return { result, questions, fields: draft.fields, warnings, files: Object.fromEntries(files) };
}

/** Of a file that was not read: as much as was guessed. */
function outlineOf(sheet: Sheet, shape: Candidate | undefined): FileSummary {
  if (!shape) {
    const columns = sheet.rows[0].cells.map((label, column) => ({ column: letterOf(column), label, role: 'ignored' }));
    return { sheet, layout: 'unknown', columns };
  }
  const { frame, layout, side, ids, choices, value } = shape;
  const roles = new Map([[value, layout === 'counts' ? 'capacity' : 'rank']]);
  for (const column of choices)
    roles.set(column, layout === 'lists' || layout === 'long' ? 'choice' : layout.slice(0, -1));
  for (const column of ids) roles.set(column, 'id');
  return {
    sheet,
    ...(layout === 'counts' ? { layout: 'capacities' } : { layout, rows: side }),
    headerRow: frame.table.headerRow,
    idColumns: ids.map(({ index }) => index),
    columns: frame.columns.map((each) => ({
      column: letterOf(each.index),
      label: each.label.text,
      role: roles.get(each) ?? 'ignored',
    })),
  };
}

function ofTables(sent: SentFiles, draft: Draft, memoryBytes: number): ReturnType<Complete> {
  const { sheets, samples, reading: guessed } = guessReading(sent, draft);
  const reading = { ...guessed, ...namingIn(draft) };
  warnOfIgnoredFields(draft, sent, reading);
  const namesPlaces = !sheets.right && !sheets.capacities && ['lists', 'long'].includes(reading.left.layout);
  return (onlySamples) => {
    const imported = read(onlySamples ? samples : sheets, reading, memoryBytes);
    // Its first option corrects nothing, which is how the files have just been read.
    if (!onlySamples)
      draft
        .about('left', sent.left.source)
        .settle('corrections', () => misspeltPeopleIn(imported) || (namesPlaces && misspellingsIn(imported)) || '{}');
    return imported;
  };
}

function ofNumbered(file: SentFile, draft: Draft, memoryBytes: number): () => Imported {
  const own = draft.about('file', file.source);
  const sheet = file.sheetOfText(guessEncoding(own, file), 'none');
  draft.sheets.file = sheet;
  warnOfIgnoredFields(draft, { file });
  const hasCapacities =
    own.settle('Capacities', () =>
      guessHasCapacities(numberedLines(sheet, new Notes().about(file.source), memoryBytes)),
    ) === 'yes';
  return () => readNumbered(sheet, { ...namingIn(draft), hasCapacities }, memoryBytes);
}

function namingIn({ fields }: Draft): Naming {
  return {
    unknownIds: (fields.unknownIds ?? 'refuse') as Naming['unknownIds'],
    corrections: correctionsIn(fields.corrections ?? '{}'),
    byParts: fields.idsInParts === 'yes',
  };
}

function correctionsIn(text: string): Map<string, string> {
  try {
    const parsed: unknown = JSON.parse(text);
    const entries = Object.entries(parsed as Record<string, string>);
    if (text.trimStart().startsWith('{') && entries.every(([, meant]) => typeof meant === 'string'))
      return new Map(entries);
  } catch {
    // The refusal below shows the right shape.
  }
  throw refusalAt(
    'invalid-request',
    '/corrections',
    'Expected a JSON object of spellings, such as {"Soler": "Solar"}.',
  );
}
