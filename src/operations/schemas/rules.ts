import Type, { type Static } from 'typebox';
import { ById, Choice, Fields, Id } from './basics.ts';
import { PairInput } from './matching.ts';

const Seats = Type.Integer({ minimum: 0 });

const PlaceOrNone = Type.Union([Id, Type.Null()]);

const Couple = Fields(
  {
    members: Type.Array(Id, { minItems: 2, maxItems: 2 }),
    list: Type.Array(Type.Array(PlaceOrNone, { minItems: 2, maxItems: 2 }), {
      description: 'Best first: a place for each member, or null for none.',
    }),
  },
  {
    title: 'Couple',
    examples: [
      {
        members: ['ana', 'ben'],
        list: [
          ['east', 'east'],
          ['west', null],
        ],
      },
    ],
  },
);

const Group = Fields(
  {
    members: Type.Array(Id),
    capacity: Seats,
    list: Type.Optional(
      Type.Array(Type.Union([Id, Type.Array(Id, { minItems: 1 })]), {
        description: "The group's ranking of the applicants, as any list. The members' own lists are then empty.",
      }),
    ),
  },
  { title: 'Group' },
);

const Maximum = Fields(
  {
    category: Id,
    seats: Seats,
    places: Type.Optional(Type.Array(Id, { description: 'It holds at each of these. By default, at every place.' })),
  },
  { title: 'Maximum' },
);

const SetsOf = (description: string, example: string[]): Type.TOptional<Type.TArray<Type.TArray<typeof Id>>> =>
  Type.Optional(Type.Array(Type.Array(Id), { description, examples: [[example]] }));

const Pairs = (description: string): Type.TOptional<Type.TArray<typeof PairInput>> =>
  Type.Optional(Type.Array(PairInput, { description }));

export const Rules = Fields(
  {
    groups: Type.Optional(
      ById(Group, {
        description:
          "Places that share a limit, such as one supervisor's projects. They have one ranking: the group's `list`, or the same list each.",
        examples: [{ 'dr-oak': { members: ['kiln', 'radar'], capacity: 3 } }],
      }),
    ),
    minimums: Type.Optional(
      ById(Seats, { description: 'The fewest seats that a place must fill.', examples: [{ choir: 8 }] }),
    ),
    closable: Type.Optional(
      Type.Array(Id, { description: 'Places that may stay empty instead of meeting their minimum.' }),
    ),
    sizes: Type.Optional(
      ById(Type.Integer({ minimum: 1, maximum: 1_000_000 }), {
        description: 'Applicants who take several seats at one place, whole: siblings, a team, a double load.',
        examples: [{ twins: 2 }],
      }),
    ),
    maximums: Type.Optional(
      Type.Array(Maximum, {
        description: 'The most seats that a category may take at a place.',
        examples: [[{ category: 'junior', seats: 2, places: ['kiln'] }]],
      }),
    ),
    apart: SetsOf('Sets of applicants, no two of whom share a place.', ['ida', 'joe']),
    clashes: SetsOf('Sets of places, of which nobody has two: one time slot, or the sections of one course.', [
      'art',
      'choir',
    ]),
    together: SetsOf('Parties, whose members have the same places. Each member keeps a list of its own.', [
      'ana',
      'ben',
    ]),
    fixed: Pairs('Pairs placed by hand. They use up seats, are never turned out, and never block.'),
    fixedAnywhere: Type.Optional(
      Type.Boolean({
        default: false,
        description: 'The two of a fixed pair need not list each other. Each then counts as unlisted by the other.',
      }),
    ),
    forbidden: Pairs('Pairs that are not acceptable, whatever the lists say. No rank changes.'),
    guaranteed: Pairs('The applicant, who takes one place, gets this one or one that it strictly prefers.'),
    couples: Type.Optional(
      Type.Array(Couple, { description: 'Two applicants with one list. Their own lists are empty.' }),
    ),
    categories: Type.Optional(
      ById(Type.Array(Id), {
        description: 'The applicants of each category, for `maximums` and `reserves`.',
        examples: [{ nearby: ['ida'] }],
      }),
    ),
    reserves: Type.Optional(
      ById(Type.Array(Fields({ category: Id, seats: Seats }, { title: 'Reserve' }), { maxItems: 64 }), {
        description:
          'By place, seats held for a category, and open to anyone if it cannot fill them. Ties must be broken.',
        examples: [{ east: [{ category: 'nearby', seats: 5 }] }],
      }),
    ),
    reserveOrder: Type.Optional(
      Choice(['reserved-first', 'open-first'], {
        default: 'reserved-first',
        description: '`reserved-first` makes a reserve a guaranteed minimum; `open-first` makes it seats on top.',
      }),
    ),
  },
  {
    title: 'Rules',
    description:
      'Left agents are applicants, and take as many places as their capacity; right agents are places. The rules go ' +
      'together in any mix, except that `couples` and `reserves` each go only with `fixed` and `forbidden`.',
  },
);
export type Rules = Static<typeof Rules>;

export const BlockingCouples = Type.Array(
  Fields(
    { members: Type.Array(Type.String()), entry: Type.Array(Type.Union([Type.String(), Type.Null()])) },
    { title: 'BlockingCouple' },
  ),
  { description: 'The first 1,000 couples with a better entry of their list that would take them both.' },
);
