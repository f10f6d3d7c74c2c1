/** Several rows with one name: two people, or two replies of one, and then which of them counts. */
import { quoted } from '../../../formats/text/wording.ts';
import { appendTo } from '../../../solver/arrays.ts';
import type { Row } from '../../decode/sheet.ts';
import type { PreferenceReading } from '../../reading.ts';
import { fold } from '../../text/spelling.ts';
import { optionsFor } from '../draft.ts';
import type { Column } from '../shape/sample.ts';
import { isUnexplained } from './offers.ts';
import { indicesOf, type ShapedFile } from './shaped-file.ts';

/** The rows of one name. */
type Repeat = readonly [name: string, rows: readonly Row[]];

export function settleReplies(file: ShapedFile): Pick<PreferenceReading, 'timeColumn' | 'prefersFilledReply'> {
  const { draft, shape } = file;
  const isTime = ({ label, kind, cells }: Column): boolean =>
    label.meaning === 'time' || (kind === 'time' && cells.some((cell) => cell.includes(':')));
  const counts = draft.settle('Replies', () => {
    const isFilled = ({ cells }: Row): boolean => shape.choices.some(({ index }) => cells[index]);
    const [name] = repeatsIn(file).find(([, own]) => own.some(isFilled) && !own.every(isFilled)) ?? [];
    if (!name) return 'last';
    return {
      stance: 'assumed',
      text: `${quoted(name)} has one reply with choices and one without. Which counts?`,
      options: optionsFor('Replies', [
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

function repeatsIn(file: ShapedFile, columns = file.shape.ids): Repeat[] {
  const ids = indicesOf(columns);
  return file.inAllRows(`repeats ${ids}`, (table) => {
    const byName = new Map<string, Row[]>();
    table.ids(ids).forEach(({ text }, line) => {
      if (text) appendTo(byName, text, table.body[line]);
    });
    return [...byName].filter(([, rows]) => rows.length > 1);
  });
}

/** Whether a column says who somebody is, as an address or a student number does. */
function isOwn(column: Column): boolean {
  const { kind, label, isCode, isSerial } = column;
  const isNamed = ['address', 'code', 'name', 'person', 'some-name'].includes(label.meaning);
  return !isSerial && (kind === 'address' || isNamed || (isCode && isUnexplained(column)));
}

/** Such as a term or a day, for each of which a person has a list. */
function isPartOfKey({ label, recurring, kind }: Column): boolean {
  return ['unknown', 'slot', 'aside', 'group'].includes(label.meaning) && recurring > 0.8 && kind !== 'time';
}

/** A reply that is sent again has the same address, number and class as before. */
export function askAboutNamesakes(file: ShapedFile): void {
  const { draft, shape } = file;
  const isLong = shape.layout === 'long';
  if (draft.wasSent('IdColumn') || (isLong && shape.side === 'right')) return;
  const partedBy = ({ index }: Column): Repeat[] =>
    file.inAllRows(`parted ${shape.ids} ${index}`, () =>
      repeatsIn(file).filter(
        ([, rows]) => new Set(rows.flatMap(({ cells }) => fold(cells[index] ?? '') || [])).size > 1,
      ),
    );
  // What differs between most people's applications is about the place.
  const most = (): number => (isLong ? Math.max(1, repeatsIn(file).length / 3) : Infinity);
  const column = [...file.spare.filter(isOwn), ...(isLong ? [] : file.spare.filter(isPartOfKey))].find(
    (each) => partedBy(each).length > 0 && partedBy(each).length <= most(),
  );
  if (!column) return;
  const [[name, rows]] = partedBy(column);
  const asOne = draft.given('IdColumn') ?? '';
  draft.forget('IdColumn');
  draft.raise({
    stance: isOwn(column) && (column.kind === 'address' || !isUnexplained(column)) ? 'open' : 'assumed',
    ifAlone: 'refuse',
    place: { row: rows[1].number },
    text: `${quoted(name)} has ${rows.length} rows, which differ in ${column.title}. Is that one person?`,
    options: optionsFor('IdColumn', [
      [asOne, isLong ? 'Yes' : 'Yes: only the later reply counts'],
      ...(isOwn(column) ? [[file.write(column), `No: know everyone by ${column.title}`] as const] : []),
      [file.write(...shape.ids, column), `No: add ${column.title} to every name`],
    ]),
  });
}

/** A form numbers its replies, so under those numbers a second reply would be a second person. */
export function askAboutNumberedReplies(file: ShapedFile): void {
  const { draft, shape } = file;
  if (draft.wasSent('IdColumn') || shape.side !== 'left' || !shape.ids.every(({ isSerial }) => isSerial)) return;
  // An address that most rows share with others is a tutor's.
  const column = file.spare.find(({ kind, recurring }) => kind === 'address' && recurring < 0.5);
  const [repeat] = column ? repeatsIn(file, [column]) : [];
  if (!column || !repeat) return;
  const [address, rows] = repeat;
  const byNumber = draft.given('IdColumn') ?? '';
  draft.forget('IdColumn');
  draft.raise({
    stance: 'assumed',
    text: `${rows.length} rows have the address ${quoted(address)}. Is that one person?`,
    options: optionsFor('IdColumn', [
      [byNumber, 'No: every row is another person'],
      [file.write(column), `Yes: know everyone by ${column.title}, and count only the later reply`],
    ]),
  });
}
