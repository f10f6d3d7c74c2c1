/** Which files go with the applicants', and how a file of seats is laid out. */
import { addBeforeChoices } from './extras.ts';
import { LAST_NAMES } from './market.ts';
import { spare } from './tools.ts';

const company = (name, weight, others) => ({ name, group: 'company', weight, traits: { others } });

export const COMPANY = [
  company('alone', 40, []),
  company('with-seats', 35, ['capacities']),
  company('with-rankings', 8, ['right']),
  company('with-both', 17, ['right', 'capacities']),
];

function withSeats(file) {
  file.fields.Direction = 'down';
  file.columns.push({ label: file.word('seats'), role: 'seats', cell: ({ agent }) => String(agent.seats) });
}

const seats = (name, capacities, traits, table, rest = {}) => ({
  name,
  group: 'layout',
  roles: { capacities },
  traits,
  table,
  ...rest,
});

const column = (name, capacities, label, cellOf, fits = () => true) => ({
  name,
  roles: { capacities },
  fits: (traits) => traits.shape === 'seats' && fits(traits),
  table(file) {
    const added = spare(traitsLabel(file, label), (record, at) => cellOf(file.random, record, at));
    if (file.random.chance(60)) addBeforeChoices(file, added);
    else file.columns.push(added);
  },
});
const traitsLabel = ({ traits }, [english, other]) => (traits.language === 'english' ? english : other);

export const SEATS = [
  seats('seats-down', 88, { shape: 'seats', hasNumbers: true }, withSeats),
  seats('seats-across', 5, { shape: 'across' }, (file) => {
    withSeats(file);
    file.fields.Direction = 'across';
  }),
  seats(
    'places-only',
    7,
    { shape: 'seats' },
    (file) => {
      file.fields.Column = '-';
    },
    {
      market({ places }) {
        for (const place of places) place.seats = 1;
      },
    },
  ),
  column('rooms', 15, ['Room', 'Aula'], (random) => random.oneOf(['', 'B', 'Lab ']) + (101 + random.below(200))),
  column('leaders', 18, ['Led by', 'Info'], (random) => `${random.oneOf([...'ABCJKMS'])}. ${random.oneOf(LAST_NAMES)}`),
  column(
    'descriptions',
    40,
    ['Title', 'Info'],
    (random, _, at) => `${random.oneOf(['Light, heat and sound', 'Rivers', 'Data in practice'])}, part ${at + 1}`,
    ({ placesAreWords }) => placesAreWords,
  ),
];
