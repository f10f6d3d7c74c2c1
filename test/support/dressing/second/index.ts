/** Rarer ways than those of the first set, in each of its respects. */
import { DIALECTS } from './dialects.ts';
import { EXTRAS } from './extras.ts';
import { IDS } from './ids.ts';
import { LANGUAGES } from './languages.ts';
import { LAYOUTS } from './layouts.ts';
import { TOOLS } from './tools.ts';

export const SECOND = [...LANGUAGES, ...IDS, ...LAYOUTS, ...TOOLS, ...EXTRAS, ...DIALECTS];
