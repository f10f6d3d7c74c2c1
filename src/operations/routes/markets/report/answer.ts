import Type, { type Static } from 'typebox';
import { described, Fields, Warnings } from '../../../schemas/basics.ts';

const orNull = <Schema extends Type.TSchema>(
  schema: Schema,
  description: string,
): Type.TUnsafe<Static<Schema> | null> =>
  described(Type.Union([schema, Type.Null()]), description) as Type.TUnsafe<Static<Schema> | null>;

const COUNTS = {
  capacity: Type.Integer(),
  filled: Type.Integer({ description: 'Seats taken.' }),
  free: Type.Integer({ description: 'The capacity less the seats taken.' }),
  cutoffRank: orNull(Type.Integer(), 'The rank of the worst admitted. Null if a seat is free, or nobody is admitted.'),
};
export type Counts = Static<Type.TObject<typeof COUNTS>>;

const Choice = orNull(
  Type.Integer(),
  'As people count: in `[[a, b], c]`, c is the second. Null for a place that the applicant did not list, too.',
);

const Admitted = Type.Array(Type.String(), { description: "In the place's order." });

const Ranks = Type.Boolean({
  description: 'False if all who listed it have rank 1 there. Its ranks and its cut-off then say nothing.',
});

const Summary = Fields(
  {
    applicants: Type.Integer({ description: 'Without the withdrawn.' }),
    withdrawn: Type.Integer({ description: 'Those with a capacity of 0.' }),
    placed: Type.Integer(),
    unplaced: Type.Integer(),
    short: Type.Integer({ description: 'Those of the placed who have fewer places than their capacity.' }),
    choices: Type.Array(Type.Integer(), {
      description: 'How many pairs are a first `choice`, a second, and so on to the worst that anyone has.',
    }),
    unlisted: Type.Integer({ description: 'The pairs whose place the applicant did not list.' }),
    filled: Type.Integer({ description: 'Seats taken.' }),
    available: Type.Integer({ description: 'The free seats that can all be taken at once.' }),
  },
  { title: 'ReportSummary' },
);

export const Report = Fields({
  stable: Type.Boolean({ description: 'Under the rules, and with ties broken if there is a `tieBreak`.' }),
  summary: Summary,
  places: Type.Array(
    Fields(
      {
        id: Type.String(),
        ...COUNTS,
        available: Type.Integer({
          description:
            "The free seats that its group's limit leaves. None if it is closed, and one seat would not open it.",
        }),
        ranks: Ranks,
        minimum: Type.Optional(Type.Integer()),
        closed: Type.Optional(Type.Boolean({ description: 'For a closable place: whether it is left empty.' })),
        group: Type.Optional(Type.String()),
        admitted: Admitted,
        waiting: Type.Array(
          Fields({
            id: Type.String(),
            position: Type.Integer({ description: '1 + the number strictly ahead.' }),
            turn: Type.Integer({ description: 'From 1, and never shared. Ties go by the single lottery of `seed`.' }),
          }),
          {
            description:
              "Those who would take the place, beside what they like at least as much. In the place's order.",
          },
        ),
      },
      { title: 'PlaceReport' },
    ),
  ),
  groups: Type.Array(
    Fields(
      {
        id: Type.String(),
        ...COUNTS,
        available: Type.Integer({ description: 'The free seats that its members have room for.' }),
        ranks: Ranks,
      },
      { title: 'GroupReport' },
    ),
  ),
  reserves: Type.Array(
    Fields(
      { place: Type.String(), category: Type.String(), ...COUNTS, admitted: Admitted },
      { title: 'ReserveReport' },
    ),
    { description: 'Only those of the category count as filling a reserve. Its free seats go to others.' },
  ),
  applicants: Type.Array(
    Fields(
      {
        id: Type.String(),
        place: orNull(
          Type.String(),
          'The first of `places`, as the ranks and `choice` are. Null for one without a place.',
        ),
        leftRank: orNull(Type.Integer(), "The applicant's rank of the place."),
        rightRank: orNull(Type.Integer(), "The place's rank of the applicant."),
        choice: Choice,
        size: Type.Integer(),
        capacity: Type.Integer({ description: 'How many places it may take. 0 for one who withdrew.' }),
        listed: Type.Integer({ description: 'How many places it listed itself, or entries its couple did.' }),
        fixed: Type.Boolean({ description: 'Whether any of its places is.' }),
        places: Type.Array(
          Fields(
            {
              id: Type.String(),
              leftRank: Type.Integer(),
              rightRank: Type.Integer(),
              choice: Choice,
              fixed: Type.Boolean(),
            },
            { title: 'HeldPlace' },
          ),
          { description: 'Best first.' },
        ),
        explanation: Type.Optional(
          Type.String({ description: 'With `explain`: the result, and why not each better choice, up to ten.' }),
        ),
      },
      { title: 'ApplicantReport' },
    ),
  ),
  settings: Type.Array(Fields({ name: Type.String(), value: Type.String() }), {
    description: 'A record of the run, for people.',
  }),
  warnings: Warnings,
});
export type Report = Static<typeof Report>;
export type PlaceReport = Report['places'][number];
export type ApplicantReport = Report['applicants'][number];
export type HeldPlace = ApplicantReport['places'][number];

export function inTurn(waiting: PlaceReport['waiting']): PlaceReport['waiting'] {
  return waiting.toSorted((a, b) => a.turn - b.turn);
}
