/** The sets of dressings. Where one has `own`, each of its cases wears at least one of those. */
import { DIALECTS } from './dialects.ts';
import { EXTRAS } from './extras.ts';
import { FOURTH } from './fourth.ts';
import { IDS } from './ids.ts';
import { LANGUAGES } from './languages.ts';
import { LAYOUTS } from './layouts.ts';
import { COMPANY, SEATS } from './seats.ts';
import { SECOND } from './second/index.ts';
import { THIRD } from './third.ts';
import { TOOLS } from './tools.ts';

const FIRST = [...LANGUAGES, ...IDS, ...COMPANY, ...LAYOUTS, ...SEATS, ...TOOLS, ...EXTRAS, ...DIALECTS];

/** Putting these in would draw other cases for every seed. */
const NOT_IN_SECOND = [
  'cell-with-slashes',
  'tick-boxes',
  'lists-down-columns',
  'seats-across',
  'places-only',
  'totals',
];

export const SETS = {
  first: { title: 'First set', dressings: FIRST },
  second: {
    title: 'Second set',
    dressings: [...FIRST.filter(({ name }) => !NOT_IN_SECOND.includes(name)), ...SECOND],
    own: SECOND,
  },
  third: { title: 'Third set', dressings: [...FIRST, ...THIRD], own: THIRD },
  fourth: { title: 'Fourth set', dressings: [...FIRST, ...FOURTH], own: FOURTH },
};
