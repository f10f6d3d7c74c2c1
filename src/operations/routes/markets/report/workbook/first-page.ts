/** The page on which a workbook opens. */
import { counted, inWords, ordinal, shortened } from '../../../../../formats/text/wording.ts';
import type { Row, Sheet } from '../../../../../formats/xlsx/sheet.ts';
import type { Source } from './source.ts';

/** Later choices share the last row, so that the summary stays on one page. */
const MOST_CHOICE_ROWS = 8;
const MOST_NAME_LENGTH = 40;
const WIDTHS = [38, 14, 42];

type Figure = [label: string, count: number];

const total = (counts: readonly number[]): number => counts.reduce((sum, count) => sum + count, 0);
const heading = (text: string): Row => ({ text, style: 'heading' });
const note = (text: string): Row => ({ text, style: 'note' });
const namesOf = (some: readonly { id: string }[]): string =>
  inWords(some.map(({ id }) => shortened(id, MOST_NAME_LENGTH)));
const ifAny = (label: string, count: number): Figure[] => (count > 0 ? [[label, count]] : []);

/** `guide` says what each other sheet is for. */
export function summarySheet(source: Source, guide: readonly string[]): Sheet {
  const { placed, applicants } = source.summary;
  const notes = notesOn(source);
  const rows = [
    { text: source.title, style: 'title' } as const,
    note(
      `${placed.toLocaleString('en-US')} of ${counted(applicants, 'applicant')} ${placed === 1 ? 'has' : 'have'} a place.`,
    ),
    heading('The choices that people got'),
    ...choiceRows(source),
    heading('In figures'),
    ...figuresOf(source).map((figure) => [...figure, null]),
    ...(notes.length > 0 ? [heading('To note'), ...notes] : []),
    heading('In this workbook'),
    ...guide.map(note),
  ];
  return { name: 'Summary', widths: WIDTHS, rows };
}

function choiceRows({ summary: { choices, unlisted, unplaced }, applicants, takesSeveral }: Source): Row[] {
  const ownRows = choices.length > MOST_CHOICE_ROWS ? MOST_CHOICE_ROWS - 1 : choices.length;
  const listedNone = total(applicants.map(({ listed, places }) => (listed === 0 ? places.length : 0)));
  const figures: Figure[] = [
    ...choices.slice(0, ownRows).map((count, at): Figure => [`${ordinal(at + 1)} choice`, count]),
    ...ifAny(`${ordinal(ownRows + 1)} choice or lower`, total(choices.slice(ownRows))),
    ...ifAny('A place that was not on their list', unlisted - listedNone),
    ...ifAny('A place, though they listed none', listedNone),
    // With several places each, the rows count places and not people.
    ...(takesSeveral ? [] : ifAny('No place', unplaced)),
  ];
  const all = total(figures.map(([, count]) => count));
  return [
    ['Choice', takesSeveral ? 'Places given' : 'Applicants', 'Share'].map(
      (value) => ({ value, style: 'header' }) as const,
    ),
    ...figures.map(([label, count]): Row => [label, count, { value: count / all, style: 'share' }]),
  ];
}

function figuresOf({ summary, places }: Source): Figure[] {
  const cancelled = places.filter(({ closed }) => closed).length;
  return [
    ['Applicants', summary.applicants],
    ['With a place', summary.placed],
    ...ifAny('Of those, with room for another', summary.short),
    ['Without a place', summary.unplaced],
    ...ifAny('Withdrew, and not counted above', summary.withdrawn),
    ['Places on offer', places.length],
    ...ifAny('Of those, cancelled', cancelled),
    ['Seats filled', summary.filled],
    ['Seats still free', summary.available],
  ];
}

function notesOn({ stable, summary, applicants, places, warnings }: Source): Row[] {
  const unplaced = applicants.filter(({ place, capacity }) => place === null && capacity > 0);
  const cancelled = places.filter(({ closed }) => closed);
  const heldBack = total(places.map(({ free }) => free)) - summary.available;
  return [
    !stable &&
      'Someone was passed over for a place that they had a claim to. Promises and rules can make that unavoidable. In the sheet Applicants, their explanation says "had a claim".',
    unplaced.length > 0 && `Without a place: ${namesOf(unplaced)}.`,
    cancelled.length > 0 && `Cancelled: ${namesOf(cancelled)}.`,
    heldBack > 0 && `The free seats leave out ${counted(heldBack, 'empty seat')} ${whyHeldBack(places)}.`,
    warnings.length > 0 && `The sheet Settings has ${counted(warnings.length, 'warning')} about the data.`,
  ].flatMap((text) => (text ? [note(text)] : []));
}

function whyHeldBack(places: Source['places']): string {
  return [
    places.some(({ closed, minimum = 0 }) => closed && minimum > 1) && 'in cancelled places',
    places.some(({ group }) => group !== undefined) && "beyond a group's limit",
  ]
    .filter(Boolean)
    .join(' or ');
}
