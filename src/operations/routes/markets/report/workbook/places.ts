/** The sheets that count seats, and the waiting lists. */
import { counted } from '../../../../../formats/text/wording.ts';
import type { Sheet } from '../../../../../formats/xlsx/sheet.ts';
import { type Counts, inTurn, type PlaceReport } from '../answer.ts';
import { always, type Column, ifAny, sheetOf, yes } from './columns.ts';
import { finderOf, type Source } from './source.ts';

function countColumns<Item extends Counts & { available?: number }>(ranks: (item: Item) => boolean): Column<Item>[] {
  return [
    always('Seats', ({ capacity }) => capacity),
    always('Filled', ({ filled }) => filled),
    always('Free', ({ available, free }) => available ?? free),
    ifAny('Cut-off rank', (item) => (ranks(item) ? item.cutoffRank : null)),
  ];
}

export function placesSheet({ places, groups, details }: Source): Sheet {
  const groupOf = finderOf(groups);
  const offered = new Map<string | undefined, number>();
  for (const { group, available } of places) offered.set(group, (offered.get(group) ?? 0) + available);
  const noteOn = ({ group, free, available }: PlaceReport): string | null => {
    if (group === undefined || free === 0) return null;
    const shared = groupOf(group).free;
    if (shared === 0) return 'Its group is full';
    const isHeldBack = available > 0 && (available < free || shared < (offered.get(group) ?? 0));
    return isHeldBack ? `Its group has ${counted(shared, 'seat')} left in all` : null;
  };
  return sheetOf('Places', () => places, [
    always('Place', ({ id }) => id),
    ...countColumns<PlaceReport>(({ ranks }) => ranks),
    always('Waiting', ({ waiting }) => waiting.length),
    ifAny('Minimum', ({ minimum }) => minimum ?? null),
    ifAny('Cancelled', ({ closed }) => yes(closed)),
    ifAny('Group', ({ group }) => group ?? null),
    ifAny('Limit', noteOn),
    ...details.right.columns<PlaceReport>(({ id }) => id),
  ]);
}

export function groupsSheet({ groups }: Source): Sheet {
  return sheetOf('Groups', () => groups, [
    always('Group', ({ id }) => id),
    ...countColumns<Source['groups'][number]>(({ ranks }) => ranks),
  ]);
}

export function reservesSheet({ reserves, place }: Source): Sheet {
  return sheetOf('Reserves', () => reserves, [
    always('Place', (reserve) => reserve.place),
    always('Category', ({ category }) => category),
    ...countColumns<Source['reserves'][number]>((reserve) => place(reserve.place).ranks),
  ]);
}

export function waitingSheet({ places, applicants }: Source): Sheet {
  const placed = applicants.filter(({ place }) => place !== null);
  const nowAt = new Map(placed.map(({ id, places: held }) => [id, held.map((each) => each.id).join(', ')]));
  const hasTies = places.some(({ ranks, waiting }) => ranks && waiting.some(({ position, turn }) => position !== turn));
  function* entries(): Generator<{ place: PlaceReport; entry: PlaceReport['waiting'][number] }> {
    for (const place of places) for (const entry of inTurn(place.waiting)) yield { place, entry };
  }
  return sheetOf('Waiting lists', entries, [
    always('Place', ({ place }) => place.id),
    always('Turn', ({ entry }) => entry.turn),
    always('Applicant', ({ entry }) => entry.id),
    always('Now at', ({ entry }) => nowAt.get(entry.id) ?? { value: 'no place', style: 'alert' }),
    ifAny('Position before the lottery', ({ place, entry }) => (hasTies && place.ranks ? entry.position : null)),
  ]);
}
