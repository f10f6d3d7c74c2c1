/** The sets of dressings. Where one has `own`, each of its cases wears at least one of those. */
import { DIALECTS } from './dialects.ts';
import { EXTRAS } from './extras.ts';
import { IDS } from './ids.ts';
import { LANGUAGES } from './languages.ts';
import { LAYOUTS } from './layouts.ts';
import { COMPANY, SEATS } from './seats.ts';
import { TOOLS } from './tools.ts';

const FIRST = [...LANGUAGES, ...IDS, ...COMPANY, ...LAYOUTS, ...SEATS, ...TOOLS, ...EXTRAS, ...DIALECTS];

export const SETS = { first: { dressings: FIRST } };
