import type { Static, TObject } from 'typebox';
import { counted } from '../../../../formats/text/wording.ts';
import type { Instance } from '../../../schemas/instance.ts';
import type { Rules } from '../../../schemas/rules.ts';
import { VERSION } from '../../../version.ts';
import type { RUN_SETTINGS } from '../assign/schema.ts';
import type { Report } from './answer.ts';

export type RecordedRequest = Static<TObject<typeof RUN_SETTINGS>> & {
  instance: Instance;
  rules?: Rules;
  method?: string;
};

/** What the request does not say is left out, and never filled in with a default. */
export function settingsOf(
  { instance, rules = {}, method, objectives, seed, effort }: RecordedRequest,
  { applicants, places, stable }: Omit<Report, 'settings'>,
): Report['settings'] {
  const { tieBreak, unlisted } = instance;
  const amount = (given: object | undefined, noun: string): string | undefined =>
    given && counted(Object.keys(given).length, noun);
  const record = {
    'Service version': VERSION,
    Applicants: applicants.length,
    Placed: applicants.filter(({ place }) => place !== null).length,
    Places: places.length,
    Stable: stable ? 'yes' : 'no',
    Method: method,
    Ties: tieBreak ? `broken by the rule ${tieBreak.rule}` : 'kept',
    'Lottery seed': tieBreak && 'seed' in tieBreak ? tieBreak.seed : undefined,
    'Places that an applicant does not list': unlisted?.left && 'come last',
    'Applicants whom a place does not list': unlisted?.right && 'come last',
    Objectives: objectives
      ?.map((each) => ('sense' in each ? `${each.type} (${each.sense})` : each.type))
      .join(', then '),
    Seed: seed,
    Effort: effort,
    Groups: amount(rules.groups, 'group'),
    Minimums: amount(rules.minimums, 'place'),
    'May close': amount(rules.closable, 'place'),
    Sizes: amount(rules.sizes, 'applicant'),
    Maximums: amount(rules.maximums, 'rule'),
    'Kept apart': amount(rules.apart, 'set'),
    Clashes: amount(rules.clashes, 'set'),
    'Kept together': amount(rules.together, 'set'),
    'Placed by hand': amount(rules.fixed, 'pair'),
    Forbidden: amount(rules.forbidden, 'pair'),
    Guaranteed: amount(rules.guaranteed, 'applicant'),
    Couples: amount(rules.couples, 'couple'),
    Reserves: rules.reserves && `${amount(rules.reserves, 'place')}, ${rules.reserveOrder ?? 'reserved-first'}`,
  };
  return Object.entries(record).flatMap(([name, value]) =>
    value === undefined ? [] : [{ name, value: String(value) }],
  );
}
