/** Several rows with one name: two people, or two replies of one, and then which of them counts. */
import { quoted } from '../../../formats/text/wording.ts';
import { appendTo } from '../../../solver/arrays.ts';
import type { Row } from '../../decode/sheet.ts';
import type { PreferenceReading } from '../../reading.ts';
import { fold } from '../../spelling.ts';
import { choices } from '../draft.ts';
import type { Column } from '../shape/sample.ts';
import { isUnexplained } from './offers.ts';
import { indicesOf, type Shaped } from './shaped.ts';

/** The rows of one name. */
type Repeat = readonly [name: string, rows: readonly Row[]];

export function settleReplies(file: Shaped): Pick<PreferenceReading, 'timeColumn' | 'prefersFilledReply'> {
  const { draft, shape } = file;
  const isTime = ({ label, kind, cells }: Column): boolean =>
    label.meaning === 'time' || (kind === 'time' && cells.some((cell) => cell.includes(':')));
  const counts = draft.settle('Replies', () => {
    const isFilled = ({ cells }: Row): boolean => shape.choices.some(({ index }) => cells[index]);
    const [name, rows] = repeatsIn(file).find(([, own]) => own.some(isFilled) && !own.every(isFilled)) ?? [];
    if (!name) return 'last';
    return {
      stance: 'assumed',
      place: { row: rows?.[0].number },
      text: `${quoted(name)} has one reply with choices and one without. Which counts?`,
      options: choices('Replies', [
        ['last', 'The later: an empty one withdraws the choices'],
        ['last-filled', 'The one with choices'],
      ]),
    };
  });
  return {
    timeColumn: file.settleOne('TimeColumn', () => file.spare.filter(isTime).slice(0, 1)),
    prefersFilledReply: counts !== 'last',
  };
}

function repeatsIn(file: Shaped): Repeat[] {
  const ids = indicesOf(file.shape.ids);
  return file.inAllRows(`repeats ${ids}`, (table) => {
    const byName = new Map<string, Row[]>();
    table.ids(ids).forEach(({ text }, line) => {
      if (text) appendTo(byName, text, table.body[line]);
    });
    return [...byName].filter(([, rows]) => rows.length > 1);
  });
}

/** A reply that is sent again has the same address, number and class as before. */
export function askAboutNamesakes(file: Shaped): void {
  const { draft, shape } = file;
  if (draft.wasSent('IdColumn')) return;
  const isLong = shape.layout === 'long';
  const isOwn = ({ kind, label }: Column): boolean =>
    kind === 'address' || ['address', 'code', 'name', 'person', 'some-name'].includes(label.meaning);
  const isCode = (column: Column): boolean =>
    isUnexplained(column) && column.recurring < 0.5 && column.share((text) => /^[^\s.,]*\d\d\d$/.test(text)) === 1;
  const isPartOfKey = (column: Column): boolean =>
    ['unknown', 'slot', 'aside', 'group'].includes(column.label.meaning) &&
    column.recurring > 0.8 &&
    column.kind !== 'time';
  const partedBy = (column: Column): Repeat | undefined =>
    file.inAllRows(`parted ${shape.ids} ${column}`, () =>
      repeatsIn(file).find(
        ([, rows]) => new Set(rows.flatMap(({ cells }) => fold(cells[column.index] ?? '') || [])).size > 1,
      ),
    );
  const couldTell = (column: Column): boolean =>
    isLong
      ? column.kind === 'address' && shape.side === 'left'
      : isOwn(column) || isCode(column)
        ? !column.isSerial
        : isPartOfKey(column);
  const telling = file.spare.filter((column) => couldTell(column) && partedBy(column));
  const [column] = [...telling.filter(isOwn), ...telling.filter(isCode), ...telling];
  if (!column) return;
  const [name, rows] = partedBy(column) as Repeat;
  const asOne = draft.given('IdColumn') ?? '';
  draft.forget('IdColumn');
  draft.raise({
    stance: isOwn(column) ? 'open' : 'assumed',
    ifAlone: 'refuse',
    place: { row: rows[1].number },
    text: `${quoted(name)} has ${rows.length} rows, which differ in ${column.title}. Is that one person?`,
    options: choices('IdColumn', [
      [asOne, isLong ? 'Yes' : 'Yes: only the later reply counts'],
      ...(isOwn(column) || isCode(column)
        ? [[file.write(column), `No: know everyone by ${column.title}`] as const]
        : []),
      [file.write(...shape.ids, column), `No: add ${column.title} to every name`],
    ]),
  });
}
