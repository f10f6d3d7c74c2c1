/** The fields of an import as flags: `leftLayout` is `--left-layout`. */
import type { Question } from '../../formats/problem.ts';
import { nodeOf } from '../../formats/schema/node.ts';
import { ImportRequest } from '../../operations/routes/instances/import-schema.ts';

const SCHEMAS = Object.entries(nodeOf(ImportRequest).properties ?? {}).filter(([name]) => name !== 'timeLimitMs');

export const IMPORT_FIELDS = SCHEMAS.map(([field]) => field);
export const FILE_FIELDS = SCHEMAS.filter(([, { format }]) => format === 'binary').map(([field]) => field);

export function flagOf(field: string): string {
  return field.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

export const IMPORT_FLAGS = Object.fromEntries(
  IMPORT_FIELDS.map((field) => [flagOf(field), { type: 'string' } as const]),
);

export function fieldsIn(flags: Readonly<Record<string, unknown>>): Record<string, string> {
  const given = IMPORT_FIELDS.filter((field) => flags[flagOf(field)] !== undefined);
  return Object.fromEntries(given.map((field) => [field, String(flags[flagOf(field)])]));
}

/** As they would be typed. */
export function flagsFor(fields: Readonly<Record<string, string>>): string {
  return Object.entries(fields)
    .map(([field, value]) => `--${flagOf(field)}${value[0] === '-' ? '=' : ' '}${forShell(value)}`)
    .join(' ');
}

export function headingOf({ file, text }: Question): string {
  return `About --${flagOf(file)}: ${text}`;
}

/** If `isAssumed`, the files have been read by the first option. */
export function questionText(question: Question, isAssumed: boolean): string {
  const lines = question.options.map(
    ({ label, fields }, index) =>
      `  ${label}${isAssumed && index === 0 ? ' (assumed)' : ''}\n      ${flagsFor(fields)}`,
  );
  return [headingOf(question), ...lines].join('\n');
}

function forShell(value: string): string {
  return /^[\w:,.-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`;
}
