/** Which sheet, which encoding and which separator. */

import { Refusal } from '../../../formats/problem.ts';
import { firstInvalidLine } from '../../../formats/text/unicode.ts';
import { quoted, shortened } from '../../../formats/text/wording.ts';
import { SEPARATOR_LINE, SEPARATORS, type Separator } from '../../decode/delimited.ts';
import { needsEncoding } from '../../decode/encodings.ts';
import type { SentFile } from '../../decode/sent-file.ts';
import type { Sheet } from '../../decode/sheet.ts';
import type { Tab } from '../../decode/workbook.ts';
import { ALTERNATIVE } from '../../read/layouts/preflib.ts';
import type { Role, Sheets } from '../../reading.ts';
import { ROLES } from '../../reading.ts';
import { isFigure } from '../../text/numbers.ts';
import { fold } from '../../text/spelling.ts';
import type { Draft } from '../draft.ts';
import { type Doubt, type FileDraft, type Option, optionsFor } from '../draft.ts';
import type { Slots } from './slots.ts';
import { guessSlots, inSlots } from './slots.ts';

export type SentFiles = Readonly<Partial<Record<Role, SentFile>>> & { readonly left: SentFile };

const SAMPLE_LENGTH = 200_000;
const USUAL: readonly Separator[] = ['tab', 'semicolon', 'bar', 'comma'];

/** Western text has letters outside ASCII one or two at a time, and never the bytes that Windows-1252 leaves out. */
const NOT_WESTERN = /[\x80-\xff]{3}|[\x81\x8d\x8f\x90\x9d]|[\xc2\xc3][\x80-\xbf]/;
const WESTERN = ['windows-1252', 'windows-1250', 'macintosh', 'windows-1254'];
const OTHER_SCRIPTS = ['windows-1251', 'shift_jis', 'gbk', 'euc-kr', 'windows-1253', 'windows-1250', 'windows-1252'];

/** A role with a sheet and no file of its own is a sheet of the workbook sent as `left`. */
export function guessSheets(sent: SentFiles, draft: Draft): Sheets {
  const isAlone = ROLES.every((role) => role === 'left' || !(sent[role] || draft.fields[`${role}Sheet`]));
  let refusal: unknown;
  for (const role of ROLES) {
    const file = sent[role] ?? (draft.fields[`${role}Sheet`] ? sent.left : undefined);
    if (!file) continue;
    const own = draft.about(role, file.source);
    try {
      if (!sent[role] && !file.tabs)
        own.refuse({}, `"${role}Sheet" names a sheet of this file, which is not a workbook.`);
      draft.sheets[role] = guessSheet(own, file, isAlone);
    } catch (error) {
      if (!(error instanceof Refusal && error.problem.code === 'unreadable-file')) throw error;
      refusal ??= error;
      // The refusal shows the other files, and some sheet of this one from which to find the right one.
      const [tab] = filledTabs(file);
      if (tab) draft.sheets[role] = file.sheetOfTab(tab);
    }
  }
  if (refusal) throw refusal;
  const slots = draft.about('left', sent.left.source).settle<Slots>('slots', () => guessSlots(draft.sheets));
  draft.sheets = inSlots(draft.sheets, slots);
  return draft.sheets;
}

function filledTabs({ tabs }: SentFile): Tab[] {
  return (tabs ?? []).filter(({ records }) => records.some((cells) => cells.some(Boolean)));
}

/** `canShare` if other roles, having no files, could be other sheets of this one. */
function guessSheet(draft: FileDraft, file: SentFile, canShare: boolean): Sheet {
  const { tabs } = file;
  if (!tabs) {
    const encoding = guessEncoding(draft, file);
    const separator = draft.settle(
      'Separator',
      () => (draft.given('separator') as Separator | undefined) ?? guessSeparator(file.text(encoding).text),
    );
    return file.sheetOfText(encoding, separator);
  }
  const filled = filledTabs(file);
  if (filled.length === 0) draft.refuse({}, 'The workbook is empty.');
  const shown = filled.some(({ isHidden }) => !isHidden) ? filled.filter(({ isHidden }) => !isHidden) : filled;
  const name = draft.settle('Sheet', () => (shown.length === 1 ? shown[0].name : whichSheet(shown, canShare)));
  const tab = tabs.find((each) => each.name === name) ?? tabs.find((each) => fold(each.name) === fold(name));
  if (tab) return file.sheetOfTab(tab);
  const sheets = `one of the workbook's sheets: ${filled
    .slice(0, 20)
    .map((each) => quoted(each.name))
    .join(', ')}.`;
  const field = draft.fieldOf('Sheet');
  return draft.refuse({}, { detail: `Set "${field}" to ${sheets}`, plain: `Choose ${sheets}`, settings: [field] });
}

function whichSheet(tabs: readonly Tab[], canShare: boolean): Doubt {
  const names = tabs.slice(0, 12).map(({ name }) => name);
  const together = canShare && names.length <= 3 ? names : [];
  const without = (...taken: string[]): string[] => together.filter((name) => !taken.includes(name));
  const options = together.flatMap((left) =>
    without(left).flatMap((second): Option[] => {
      const start = `Choices in ${quoted(left)}`;
      return [
        ...without(left, second).map((third) => ({
          label: `${start}, the places' rankings in ${quoted(second)}, and their seats in ${quoted(third)}`,
          fields: { Sheet: left, rightSheet: second, capacitiesSheet: third },
        })),
        {
          label: `${start}, and the places' seats in ${quoted(second)}`,
          fields: { Sheet: left, capacitiesSheet: second },
        },
        {
          label: `${start}, and the places' rankings in ${quoted(second)}`,
          fields: { Sheet: left, rightSheet: second },
        },
      ];
    }),
  );
  const alone = optionsFor(
    'Sheet',
    names.map((name) => [name, `Only ${quoted(name)}`]),
  );
  return {
    stance: 'open',
    isUnranked: true,
    text: 'Which sheets of the workbook should be read?',
    options: [...alone, ...options.sort((a, b) => Object.keys(b.fields).length - Object.keys(a.fields).length)],
  };
}

export function guessEncoding(draft: FileDraft, file: SentFile): string | undefined {
  if (!needsEncoding(file.bytes)) return undefined;
  return draft.settle('encoding', () => {
    const bytes = file.bytes.toString('latin1');
    const isWestern = !NOT_WESTERN.test(bytes);
    const spellingsOf = (word: string): Map<string, string> => {
      const found = new Map<string, string>();
      for (const encoding of isWestern ? WESTERN : OTHER_SCRIPTS) {
        const spelling = new TextDecoder(encoding).decode(Buffer.from(word, 'latin1'), { stream: true }).trim();
        if (!found.has(spelling)) found.set(spelling, encoding);
      }
      return found;
    };
    // Many a word is spelt alike in two encodings.
    const first = Math.max(0, bytes.search(/[\x80-\xff]/) - 20);
    const words = bytes
      .slice(first, first + 2000)
      .split(/[,;\t\r\n:"]/)
      .filter((word) => /[\x80-\xff]/.test(word));
    const spellings = words
      .slice(0, 30)
      .map(spellingsOf)
      .reduce((most, each) => (each.size > most.size ? each : most), spellingsOf(''));
    return {
      stance: isWestern ? 'assumed' : 'open',
      ifAlone: 'take',
      place: { row: firstInvalidLine(file.bytes) },
      text: 'The file was not saved as UTF-8. Which of these is spelt rightly?',
      options: optionsFor(
        'encoding',
        Array.from(spellings, ([spelling, encoding]) => [encoding, quoted(shortened(spelling, 40))]),
      ),
      warning: ['assumed-encoding', 'This is not UTF-8, so it was read as Windows-1252. Check that names look right.'],
    };
  });
}

/** The separator that the most lines have outside quotation marks. */
function guessSeparator(text: string): Separator | Doubt {
  const hinted = USUAL.find((name) => SEPARATORS[name] === SEPARATOR_LINE.exec(text)?.[1]);
  if (hinted) return hinted;
  const head = text.slice(0, SAMPLE_LENGTH);
  if (head.startsWith('#') && ALTERNATIVE.test(head)) return 'none';
  const lines = head
    .replace(/"[^"]*"/g, '""')
    .split('\n')
    .filter((line) => line.trim() !== '' && !line.startsWith('#'));
  if (areNamedLists(lines)) return 'colon';

  const counts = USUAL.map((name) => lines.filter((line) => line.includes(SEPARATORS[name])).length);
  const most = Math.max(...counts);
  if (most === 0) return areWordsCells(lines) ? 'space' : 'comma';
  // Beside another separator, commas that are followed by a space or stand inside a number are part of the text.
  const commasAreText = !lines.some((line) => /,(?! )(?<!\d,(?=\d))/.test(line));
  const rival = Math.max(...counts.slice(0, -1));
  const best =
    commasAreText && 2 * rival > most
      ? USUAL.slice(0, -1).filter((_, index) => counts[index] === rival)
      : USUAL.filter((_, index) => counts[index] === most);
  const others = USUAL.filter((name, index) => counts[index] > 0 && !best.includes(name));
  return {
    stance: best.length > 1 && best[0] !== 'tab' ? 'open' : 'sure',
    isUnranked: true,
    text: 'What stands between the cells of a row?',
    options: optionsFor(
      'Separator',
      [...best, ...others].map((name) => [name, `A ${name}`]),
    ),
  };
}

/** Most lines start with a name of their own and a colon. A time of day, or a shared prefix such as `urn:`, is not that. */
function areNamedLists(lines: readonly string[]): boolean {
  // Under a header that has as many cells, the colon is part of a name such as "P1: Tides".
  const isTable = USUAL.some((name) => {
    const widths = lines.map((line) => line.split(SEPARATORS[name]).length);
    return widths[0] > 1 && widths.every((width) => width === widths[0]);
  });
  if (isTable && !lines[0].includes(':')) return false;
  const names = lines
    .filter((line) => !/^[^:]*[\sT]\d{1,2}:\d\d\b/.test(line))
    .flatMap((line) => /^[^:,;\t|]+(?=:)/.exec(line) ?? []);
  return 2 * new Set(names).size > lines.length;
}

/** The words after the first are numbers or keep coming back, which they do not in a column of full names. */
function areWordsCells(lines: readonly string[]): boolean {
  const words = lines.flatMap((line) => line.trim().split(/\s+/).slice(1));
  const isWide = words.length > lines.length;
  return isWide && (2 * words.filter(isFigure).length > words.length || 3 * new Set(words).size <= 2 * words.length);
}
