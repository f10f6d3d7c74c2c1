/** Written without sight of the guesser. Once it is tuned on these, they no longer show how it does on unseen files. */
import { DIALECTS } from './dialects.ts';
import { EXTRAS } from './extras.ts';
import { IDS } from './ids.ts';
import { LANGUAGES } from './languages.ts';
import { LAYOUTS } from './layouts.ts';
import { TOOLS } from './tools.ts';

export const SECOND = [...LANGUAGES, ...IDS, ...LAYOUTS, ...TOOLS, ...EXTRAS, ...DIALECTS];
