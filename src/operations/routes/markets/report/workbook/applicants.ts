/** One row for each applicant, as a mail merge needs. */
import type { Cell, Sheet } from '../../../../../formats/xlsx/sheet.ts';
import type { ApplicantReport } from '../answer.ts';
import { always, type Column, choiceOf, ifAny, sheetOf, yes } from './columns.ts';
import type { Source } from './source.ts';

/** A row is at most 409 points high, which is about 27 lines. */
const MOST_LINES = 20;

export function applicantsSheet(source: Source): Sheet {
  const { applicants, details, takesSeveral } = source;
  const hasSizes = applicants.some(({ size }) => size > 1);
  return sheetOf('Applicants', () => applicants, [
    always('Applicant', ({ id }) => id),
    ...(takesSeveral ? severalPlaces(source) : onePlace(source)),
    ...details.left.columns<ApplicantReport>(({ id }) => id),
    ifAny('Seats', ({ size }) => (hasSizes ? size : null)),
    ifAny('Placed by hand', ({ fixed }) => yes(fixed)),
    ifAny('Explanation', ({ explanation }) => explanation ?? null),
  ]);
}

function onePlace({ details, place }: Source): Column<ApplicantReport>[] {
  return [
    always('Place', (each) => each.place),
    always('Choice', (each) => (each.place === null ? withoutPlace(each) : choiceOf(each, each.places[0]))),
    ifAny('Rank at the place', (each) => (each.place !== null && place(each.place).ranks ? each.rightRank : null)),
    ...details.right.columns<ApplicantReport>((each) => each.place),
  ];
}

/** All of someone's places are in one cell, a line each, so that one letter suits any number of them. */
function severalPlaces({ details }: Source): Column<ApplicantReport>[] {
  const lineOf = ({ id }: { id: string }): string => {
    const phrases = details.right.phrasesFor(id);
    return phrases.length > 0 ? `${id} (${phrases.join(', ')})` : id;
  };
  return [
    always('Places', ({ places }) => places.map(lineOf).join(places.length > MOST_LINES ? '; ' : '\n')),
    always('Choices', (each) =>
      each.place === null ? withoutPlace(each) : each.places.map((held) => choiceOf(each, held)).join(', '),
    ),
    always('Places given', ({ places }) => places.length),
    always('Places allowed', ({ capacity }) => capacity),
  ];
}

function withoutPlace({ capacity }: ApplicantReport): Cell {
  return capacity === 0 ? 'withdrew' : { value: 'no place', style: 'alert' };
}
