/** What may change once a result is published. */
import { counted, inWords } from '../../formats/text/wording.ts';
import { addApplicant, placeByHand, setSeats, withdraw } from '../../round/changing/changes.ts';
import { APPLICANT, type ChangeKind, PLACE, SEATS } from './kind.ts';

export const SET_SEATS: ChangeKind = {
  title: 'Change seats',
  hint: 'No seats at all cancel the place.',
  fields: [PLACE, SEATS],
  say: ([[place], [seats]]) => `${place} has ${counted(Number(seats), 'seat')}.`,
  apply: (round, [[place], [seats]]) => setSeats(round, place, Number(seats)),
};

export const LATE_CHANGES: readonly ChangeKind[] = [
  {
    title: 'Withdraw someone',
    hint: 'Their seat becomes free. They stay out even if the files are read again.',
    fields: [{ ...APPLICANT, fewest: 1 }],
    say: ([ids]) => `${inWords(ids, Infinity)} withdrew.`,
    apply: (round, [ids]) => withdraw(round, ids),
  },
  {
    title: 'Add a latecomer',
    hint: 'Also for someone on the class list who replies late. A place that ranks its applicants ranks them last.',
    fields: [
      { label: 'Name', takes: 'text' },
      { label: 'Choice', takes: 'right', fewest: 1 },
      { label: 'How many places', takes: 'count', empty: 'As most others' },
    ],
    say: ([[id], list]) => `${id} came late, and chose ${inWords(list, Infinity)}.`,
    apply: (round, [[id], list, [places]]) =>
      addApplicant(round, { id, list, places: places ? Number(places) : undefined }),
  },
  SET_SEATS,
  {
    title: 'Move someone',
    hint: 'Whatever their list says, and with anyone who is kept with them. If the place is full, add a seat first.',
    fields: [APPLICANT, { ...PLACE, label: 'To' }, { ...PLACE, label: 'From', empty: 'If they have several' }],
    say: ([[id], [place], [from]]) => `${id} is moved by hand${from ? ` from ${from}` : ''} to ${place}.`,
    apply: (round, [[id], [place], [from]]) => placeByHand(round, id, place, from),
  },
];
