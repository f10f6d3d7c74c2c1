/** Each place's roster under its own heading. They share a sheet, since nobody can print 800 sheets one by one. */
import { counted } from '../../../../../formats/text/wording.ts';
import type { Row, Sheet } from '../../../../../formats/xlsx/sheet.ts';
import type { ApplicantReport, HeldPlace, PlaceReport } from '../answer.ts';
import { always, choiceOf, ifAny, tableOf, yes } from './columns.ts';
import type { Source } from './source.ts';

interface Seat {
  readonly applicant: ApplicantReport;
  readonly held: HeldPlace;
}

/** Where rosters are this long on average, as classes are, each has its own page. Shorter ones share pages. */
const CLASS_SIZE = 5;
/** On upright A4, with room for some rows that wrap. */
const ROWS_PER_PAGE = 39;
const HEADING_ROWS = 3;
const ALPHABET = new Intl.Collator('en', { numeric: true });

export function rostersSheet(source: Source, shownLabels: readonly string[]): Sheet {
  const { applicants, places, details } = source;
  const seats = applicants.flatMap((applicant) => applicant.places.map((held) => ({ applicant, held })));
  const hasSizes = applicants.some(({ size }) => size > 1);
  const { header, rowOf } = tableOf<Seat>(
    () => seats,
    [
      always('Place', ({ held }) => held.id),
      always('Applicant', ({ applicant }) => applicant.id),
      ...details.left.columns<Seat>(({ applicant }) => applicant.id).filter(({ label }) => shownLabels.includes(label)),
      always('Choice', ({ applicant, held }) => choiceOf(applicant, held)),
      ifAny('Rank at the place', ({ held }) => (source.place(held.id).ranks ? held.rightRank : null)),
      ifAny('Seats', ({ applicant }) => (hasSizes ? applicant.size : null)),
      ifAny('Placed by hand', ({ held }) => yes(held.fixed)),
    ],
  );

  const seatsAt = new Map(places.map(({ id }) => [id, new Map<string, Seat>()]));
  for (const seat of seats) seatsAt.get(seat.held.id)?.set(seat.applicant.id, seat);
  const [used, empty] = [places.filter(({ filled }) => filled > 0), places.filter(({ filled }) => filled === 0)];
  const hasOwnPages = seats.length >= CLASS_SIZE * used.length;

  function* rows(): Generator<Row> {
    let onPage = 0;
    for (const place of [...used, ...empty]) {
      const height = HEADING_ROWS + place.admitted.length;
      const startsPage = onPage + height > ROWS_PER_PAGE || (hasOwnPages && (place.filled > 0 || place === empty[0]));
      onPage = (startsPage ? 0 : onPage) + height;
      yield { text: place.id, style: 'heading', startsPage };
      yield { text: [...details.right.phrasesFor(place.id), stateOf(place)].join('  ·  '), style: 'note' };
      for (const id of place.ranks ? place.admitted : place.admitted.toSorted(ALPHABET.compare)) {
        const seat = seatsAt.get(place.id)?.get(id);
        if (seat) yield rowOf(seat);
      }
    }
  }
  return { name: 'Rosters', header, rows: rows() };
}

function stateOf({ closed, filled, capacity }: PlaceReport): string {
  return closed ? 'Cancelled' : `${filled.toLocaleString('en-US')} of ${counted(capacity, 'seat')} filled`;
}
