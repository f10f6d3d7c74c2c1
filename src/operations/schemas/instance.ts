import Type, { type Static } from 'typebox';
import { ListPacker, type ListTable, StrictListPacker } from '../../formats/json/list-table.ts';
import type { CountTable } from '../../formats/json/number-table.ts';
import {
  AmountPacker,
  type AmountTable,
  CountPacker,
  NonNegativePacker,
  NumberPacker,
  type NumberTable,
} from '../../formats/json/number-table.ts';
import type { PackerClass } from '../../formats/json/packer.ts';
import type { Packed } from '../../formats/json/read.ts';
import type { Members } from '../../formats/json/write.ts';
import type { SideName } from '../../solver/matching/instance.ts';
import { ById, Choice, described, Fields, Id, Seed } from './basics.ts';
import { MatchingInput } from './matching.ts';

const Preferences = Type.Unsafe<Packed<ListTable>>(
  ById(Type.Array(Type.Union([Id, Type.Array(Id, { minItems: 1 })])), {
    title: 'Preferences',
    description: "Each agent's list of the other side, best first. An inner array is a tie.",
    examples: [{ ida: ['east', 'west'], joe: [['east', 'west']] }],
  }),
);

export const StrictPreferences = Type.Unsafe<Packed<ListTable>>(
  ById(Type.Array(Id), {
    title: 'StrictPreferences',
    description: "Each agent's list, best first and without ties.",
    examples: [{ ida: ['joe', 'kai'], joe: ['ida'], kai: [] }],
  }),
);

export const Weights = Type.Unsafe<Packed<NumberTable>>(
  ById(ById(Type.Number()), {
    title: 'Weights',
    description:
      'A number for each pair, by left id and then right id. Numbers are read as the exact decimals written.',
    examples: [{ ida: { east: 2.5, west: 1 } }],
  }),
);

export const Quotas = Type.Unsafe<Packed<AmountTable>>(
  ById(Type.Number({ minimum: 0 }), {
    title: 'Quotas',
    description: 'The most that each agent takes in all. An agent not named takes 1.',
    examples: [{ ida: 12.5 }],
  }),
);

export const PairLimits = Type.Unsafe<Packed<NumberTable>>(
  ById(ById(Type.Number({ minimum: 0 })), {
    title: 'PairLimits',
    description: 'The most for each pair, by left id and then right id. A pair not named has no limit.',
    examples: [{ ida: { east: 10 } }],
  }),
);

/** By title, the schemas whose values reach an operation as tables. */
export const PACKERS: ReadonlyMap<string, PackerClass> = new Map<string, PackerClass>([
  ['Preferences', ListPacker],
  ['StrictPreferences', StrictListPacker],
  ['SideCapacities', CountPacker],
  ['Quotas', AmountPacker],
  ['PairLimits', NonNegativePacker],
  ['Weights', NumberPacker],
]);

const SideCapacities = Type.Optional(
  Type.Unsafe<Packed<CountTable>>(ById(Type.Integer({ minimum: 0 }), { title: 'SideCapacities' })),
);

const Capacities = Fields(
  { left: SideCapacities, right: SideCapacities },
  {
    title: 'Capacities',
    description: 'The most partners that each agent takes. An agent not named takes 1.',
    examples: [{ right: { east: 2 } }],
  },
);

const Lottery = Fields({
  rule: Choice(['single-lottery', 'multiple-lottery'], {
    description: 'Order each tie by the SHA-256 of `SEED:ID` (single) or `SEED:RANKER:ID` (multiple), smallest first.',
  }),
  seed: described(Seed, 'Publish it, and anyone can audit the draw.'),
});
export type Lottery = Static<typeof Lottery>;

const TieBreak = Type.Union(
  [
    Fields({ rule: Type.Literal('listed', { description: 'Keep each tie in the order written.' }) }),
    Lottery,
    Fields({
      rule: Type.Literal('keep', {
        description:
          "Put each agent's partners in `matching` first within their ties, and leave the rest as listed. Any matching " +
          'that `check` calls stable without rules is then stable for the strict lists.',
      }),
      matching: MatchingInput,
    }),
  ],
  {
    title: 'TieBreak',
    description:
      'How ties become strict lists. A list with a tie needs it, except on `check` and under /v1/markets, which can keep ties.',
  },
);
export type TieBreak = Static<typeof TieBreak>;

const Unlisted = Fields(
  {
    left: Type.Optional(
      Type.Literal('last', { description: 'Each left list ends in one tie of all other right agents.' }),
    ),
    right: Type.Optional(
      Type.Literal('last', {
        description:
          'Each right list ends in a tie of the unlisted left agents who list it and then, if `left` is set too, a tie of the rest.',
      }),
    ),
  },
  {
    title: 'Unlisted',
    description: 'Makes acceptable those whom a side does not list.',
    examples: [{ right: 'last' }],
  },
);
export type Unlisted = Static<typeof Unlisted>;

/** In a request. */
export const Instance = Fields(
  {
    left: Preferences,
    right: Preferences,
    capacities: Type.Optional(Capacities),
    tieBreak: Type.Optional(TieBreak),
    unlisted: Type.Optional(Unlisted),
  },
  {
    title: 'Instance',
    description: 'A two-sided market. A pair is acceptable only if each lists the other. The sides have separate ids.',
  },
);
export type Instance = Static<typeof Instance>;

/** In an answer: the same JSON, made as it is written. */
export const WrittenInstance = Type.Unsafe<
  Record<SideName, Members<readonly (string | string[])[]>> & {
    capacities?: Partial<Record<SideName, Members<number>>>;
  }
>(Instance);
export type WrittenInstance = Static<typeof WrittenInstance>;
