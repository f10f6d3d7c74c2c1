/** Every rule: how it is set, how it is found in a round, and how it is taken out. */
import { counted, inWords } from '../../formats/text/wording.ts';
import { addToCategory, keepTogether, placeByHand, ruleOut, withRules } from '../../round/changing/changes.ts';
import { withGroup, withoutGroup } from '../../round/changing/groups.ts';
import { keptKeys, own } from '../../round/records.ts';
import type { Id, Round, RoundData } from '../../round/round.ts';
import type { Rules } from '../../round/service.ts';
import { remembered } from '../remembered.ts';
import { APPLICANT, type ChangeKind, type FormField, PLACE, SEATS } from './kind.ts';

type Found = readonly [values: readonly (readonly Id[])[], remove: (round: Round) => Round];

interface RuleKind extends ChangeKind {
  /** Those that a round has. Without it, they are shown elsewhere. */
  readonly findIn?: (data: RoundData) => Found[];
}

const MOST_NAMED = 8;
const CATEGORY: FormField = { label: 'Category', takes: 'category' };
const SOME_APPLICANTS: FormField = { ...APPLICANT, fewest: 2 };

type InArray = 'together' | 'apart' | 'clashes' | 'fixed' | 'forbidden' | 'guaranteed' | 'maximums';
type ItemOf<Name extends InArray> = NonNullable<Rules[Name]>[number];

function inArray<Name extends InArray>(name: Name, valuesOf: (item: ItemOf<Name>) => Found[0]): RuleKind['findIn'] {
  const itemsOf = (rules: Rules): ItemOf<Name>[] => rules[name] ?? [];
  return ({ rules }) =>
    itemsOf(rules).map((item) => [
      valuesOf(item),
      (round) => withRules(round, { [name]: itemsOf(round.rules).filter((each) => each !== item) }),
    ]);
}

function appended<Name extends InArray>(round: Round, name: Name, item: ItemOf<Name>): Round {
  return withRules(round, { [name]: [...(round.rules[name] ?? []), item] });
}

function withoutKey(name: 'sizes' | 'categories', key: string): Found[1] {
  return (round) => withRules(round, { [name]: keptKeys<unknown>(round.rules[name] ?? {}, (each) => each !== key) });
}

function pairValues({ left, right }: ItemOf<'fixed'>): Found[0] {
  return [[left], [right]];
}

function each(ids: readonly string[], value: number): Record<string, number> {
  return Object.fromEntries(ids.map((id) => [id, value]));
}

/** `ids` are some of one side, or none for all of it. */
function orAll({ instance }: Round, side: 'left' | 'right', ids: readonly string[]): readonly string[] {
  return ids.length > 0 ? ids : Object.keys(instance[side]);
}

function withPlacesWanted(round: Round, ids: readonly string[], places: number): Round {
  const { capacities } = round.instance;
  const left = { ...capacities?.left, ...each(ids, places) };
  return { ...round, instance: { ...round.instance, capacities: { ...capacities, left } } };
}

function withReserve(round: Round, place: string, category: string, seats: number): Round {
  const others = (own(round.rules.reserves, place) ?? []).filter((reserve) => String(reserve.category) !== category);
  const here = seats > 0 ? [...others, { category, seats }] : others;
  const reserves = { ...round.rules.reserves, [place]: here };
  return withRules(round, { reserves: keptKeys(reserves, (id) => id !== place || here.length > 0) });
}

export const SET_MINIMUM: RuleKind = {
  title: 'A minimum size',
  hint: 'The place must fill this many seats, even with people who would rather be elsewhere.',
  fields: [{ ...PLACE, empty: 'Every place' }, SEATS],
  say: ([[place], [seats]]) => `${place ?? 'Every place'} has a minimum of ${seats}.`,
  apply: (round, [places, [seats]]) =>
    withRules(round, { minimums: { ...round.rules.minimums, ...each(orAll(round, 'right', places), Number(seats)) } }),
};

export const MAY_CLOSE: RuleKind = {
  title: 'Cancel below the minimum',
  hint: 'The place may stay empty instead of meeting its minimum.',
  fields: [{ ...PLACE, empty: 'Every place' }],
  say: ([[place]]) => `${place ?? 'Every place'} may be cancelled.`,
  apply: (round, [places]) =>
    withRules(round, { closable: [...new Set([...(round.rules.closable ?? []), ...orAll(round, 'right', places)])] }),
};

const ABOUT_PEOPLE: readonly RuleKind[] = [
  {
    title: 'Keep together',
    hint: 'Friends or siblings get the same place, from those that they all chose.',
    fields: [SOME_APPLICANTS],
    say: ([ids]) => `${inWords(ids, Infinity)} are kept together.`,
    apply: (round, [ids]) => keepTogether(round, ids),
    findIn: inArray('together', (ids) => [ids]),
  },
  {
    title: 'Keep apart',
    hint: 'No two of them share a place.',
    fields: [SOME_APPLICANTS],
    say: ([ids]) => `${inWords(ids, Infinity)} are kept apart.`,
    apply: (round, [ids]) => appended(round, 'apart', [...ids]),
    findIn: inArray('apart', (ids) => [ids]),
  },
  {
    title: 'Place by hand',
    hint: 'They get this place, whatever the lists say.',
    fields: [APPLICANT, PLACE],
    say: ([[id], [place]]) => `${id} must be at ${place}.`,
    apply: (round, [[id], [place]]) => placeByHand(round, id, place),
    findIn: inArray('fixed', pairValues),
  },
  {
    title: 'Rule out a place',
    hint: 'They never get this place.',
    fields: [APPLICANT, PLACE],
    say: ([[id], [place]]) => `${id} must not be at ${place}.`,
    apply: (round, [[id], [place]]) => ruleOut(round, id, place),
    findIn: inArray('forbidden', pairValues),
  },
  {
    title: 'Guarantee a place',
    hint: 'They get this place, or one that they like better.',
    fields: [APPLICANT, PLACE],
    say: ([[id], [place]]) => `${id} gets ${place} or better.`,
    apply: (round, [[left], [right]]) => appended(round, 'guaranteed', { left, right }),
    findIn: inArray('guaranteed', pairValues),
  },
  {
    title: 'Several places each',
    hint: 'For courses, reviews or rotations: up to this many different places.',
    fields: [
      { ...APPLICANT, empty: 'Everyone' },
      { label: 'How many places', takes: 'count' },
    ],
    say: ([ids, [places]]) =>
      `${inWords(ids, MOST_NAMED) || 'Everyone'} can take ${counted(Number(places), 'place')}${ids.length > 1 ? ' each' : ''}.`,
    apply: (round, [ids, [places]]) => withPlacesWanted(round, orAll(round, 'left', ids), Number(places)),
    findIn: ({ instance: { left, capacities } }) => {
      const wanted = Object.entries(capacities?.left ?? {}).filter(([, places]) => places !== 1);
      const [counts, all] = [new Set(wanted.map(([, places]) => places)), Object.keys(left)];
      if (counts.size === 1 && wanted.length === all.length)
        return [[[[], [...counts]], (round) => withPlacesWanted(round, Object.keys(round.instance.left), 1)]];
      return wanted.map(([id, places]) => [[[id], [places]], (round) => withPlacesWanted(round, [id], 1)]);
    },
  },
  {
    title: 'Several seats at one place',
    hint: 'For a team or twins who sent one list.',
    fields: [APPLICANT, SEATS],
    say: ([[id], [seats]]) => `${id} takes ${counted(Number(seats), 'seat')} at one place.`,
    apply: (round, [[id], [seats]]) => withRules(round, { sizes: { ...round.rules.sizes, [id]: Number(seats) } }),
    findIn: ({ rules }) =>
      Object.entries(rules.sizes ?? {}).map(([id, seats]) => [[[id], [seats]], withoutKey('sizes', id)]),
  },
];

const ABOUT_PLACES: readonly RuleKind[] = [
  SET_MINIMUM,
  MAY_CLOSE,
  {
    title: 'A shared limit',
    hint: 'Such as one supervisor’s, across several projects. Give the same name again to change it.',
    fields: [{ label: 'Supervisor or group', takes: 'text' }, SEATS, { ...PLACE, fewest: 1 }],
    say: ([[name], [seats], places]) => `${name} takes at most ${seats} across ${inWords(places, Infinity)}.`,
    apply: (round, [[name], [seats], places]) => withGroup(round, name, places, Number(seats)),
    findIn: ({ rules }) =>
      Object.entries(rules.groups ?? {}).map(([name, { capacity, members }]) => [
        [[name], [capacity], members],
        (round) => withoutGroup(round, name),
      ]),
  },
  {
    title: 'Places that clash',
    hint: 'They meet at one time, so nobody gets two of them.',
    fields: [{ ...PLACE, fewest: 2 }],
    say: ([places]) => `Nobody has two of ${inWords(places, Infinity)}.`,
    apply: (round, [places]) => appended(round, 'clashes', [...places]),
    findIn: inArray('clashes', (places) => [places]),
  },
];

const ABOUT_CATEGORIES: readonly RuleKind[] = [
  {
    title: 'Put in a category',
    hint: 'For the two rules below. For many people, use a column of their file.',
    fields: [CATEGORY, { ...APPLICANT, fewest: 1 }],
    say: ([[category], ids]) => `The category “${category}” has ${inWords(ids, MOST_NAMED) || 'nobody'}.`,
    apply: (round, [[category], ids]) => ids.reduce((next, id) => addToCategory(next, id, category), round),
    findIn: ({ rules }) =>
      Object.entries(rules.categories ?? {}).map(([name, ids]) => [[[name], ids], withoutKey('categories', name)]),
  },
  {
    title: 'At most so many of a category',
    hint: 'A cap at one place, or at each.',
    fields: [CATEGORY, SEATS, { ...PLACE, empty: 'Every place' }],
    say: ([[category], [seats], places]) =>
      `“${category}” takes at most ${counted(Number(seats), 'seat')} at ${inWords(places, MOST_NAMED) || 'every place'}.`,
    apply: (round, [[category], [seats], places]) =>
      appended(round, 'maximums', {
        category,
        seats: Number(seats),
        ...(places.length > 0 && { places: [...places] }),
      }),
    findIn: inArray('maximums', ({ category, seats, places = [] }) => [[category], [seats], places]),
  },
  {
    title: 'Reserve seats for a category',
    hint: 'They go to others if the category cannot fill them. Ties are then settled by a lottery.',
    fields: [CATEGORY, SEATS, { ...PLACE, empty: 'Every place' }],
    say: ([[category], [seats], [place]]) =>
      `${place ?? 'Every place'} holds ${counted(Number(seats), 'seat')} for “${category}”.`,
    apply: (round, [[category], [seats], places]) =>
      orAll(round, 'right', places).reduce((next, place) => withReserve(next, place, category, Number(seats)), round),
    findIn: ({ rules }) =>
      Object.entries(rules.reserves ?? {}).flatMap(([place, reserves]) =>
        reserves.map(
          ({ category, seats }): Found => [
            [[category], [seats], [place]],
            (round) => withReserve(round, place, String(category), 0),
          ],
        ),
      ),
  },
];

export const RULES_BY_SUBJECT: Readonly<Record<string, readonly RuleKind[]>> = {
  People: ABOUT_PEOPLE,
  Places: ABOUT_PLACES,
  Categories: ABOUT_CATEGORIES,
};

export interface Rule {
  readonly text: string;
  remove(round: Round): Round;
}

export const rulesIn = remembered((data: RoundData): Rule[] =>
  Object.values(RULES_BY_SUBJECT)
    .flat()
    .flatMap(({ findIn, say }) =>
      (findIn?.(data) ?? []).map(([values, remove]) => ({ text: say(values.map((ids) => ids.map(String))), remove })),
    ),
);
