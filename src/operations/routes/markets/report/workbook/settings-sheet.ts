/** How the result was made, for readers who know none of the API's words. */
import { capitalised, counted } from '../../../../../formats/text/wording.ts';
import type { Sheet } from '../../../../../formats/xlsx/sheet.ts';
import type { TieBreak } from '../../../../schemas/instance.ts';
import type { Rules } from '../../../../schemas/rules.ts';
import { VERSION } from '../../../../version.ts';
import type { MarketObjective } from '../../assign/objectives.ts';
import type { RecordedRequest } from '../settings.ts';
import type { Source } from './source.ts';

type Entry = [label: string, text: string | undefined];

const TIES: Readonly<Record<TieBreak['rule'], string>> = {
  listed: 'Taken in the order written',
  'single-lottery': 'Settled by one lottery for all places',
  'multiple-lottery': 'Settled by a lottery for each list',
  keep: 'Settled in favour of an earlier result',
};

const GOALS: Readonly<Record<Exclude<MarketObjective['type'], 'weight'>, string>> = {
  'most-placed': 'the most seats filled',
  'most-listed': 'the most people at places that they chose',
  'left-cost': 'the best choices overall',
  'left-profile': 'the most first choices',
  'left-generous': 'nobody far down their list',
  'right-cost': "the best for the places' rankings",
  egalitarian: 'the best for applicants and places together',
  'even-shares': 'even numbers of places for each person',
  'even-loads': 'even classes',
  'fewest-moves': 'the fewest moves from the earlier result',
};

/** With what the entries of each are counted as. */
const RULES: Readonly<
  Record<Exclude<keyof Rules, 'categories' | 'reserveOrder' | 'fixedAnywhere'>, [label: string, noun: string]>
> = {
  groups: ['Limits that places share', 'group'],
  minimums: ['With a minimum size', 'place'],
  closable: ['May be cancelled', 'place'],
  sizes: ['Take several seats', 'applicant'],
  maximums: ['Most from a category', 'rule'],
  apart: ['Kept apart', 'group'],
  clashes: ['Places that clash', 'group'],
  together: ['Kept together', 'group'],
  fixed: ['Placed by hand, or kept in place', 'placement'],
  forbidden: ['Ruled out', 'placement'],
  guaranteed: ['Promised a place or a better one', 'applicant'],
  couples: ['Applied as a couple', 'couple'],
  reserves: ['Have reserved seats', 'place'],
};

export function settingsSheet({ stable, warnings }: Source, request: RecordedRequest): Sheet {
  const { instance, rules = {}, method, objectives, seed, effort } = request;
  const { tieBreak, unlisted } = instance;
  const entries: Entry[] = [
    ['Method', method],
    ['Aims, in order', objectives && capitalised(objectives.map(goalOf).join(', then '))],
    ['Fair by the lists and rules', stable ? 'Yes' : 'No: someone has a claim to a place that they would rather have'],
    ['Equal choices and equal claims', tieBreak ? TIES[tieBreak.rule] : 'Left equal, which can place more people'],
    ['Seed of the lottery', tieBreak && 'seed' in tieBreak ? tieBreak.seed : undefined],
    ['Places that someone did not choose', unlisted?.left && 'May be given, after all that they chose'],
    ['People whom a place did not rank', unlisted?.right && 'May be taken, after all whom it ranked'],
    ...rulesInUse(rules),
    ['Seed for what is left to chance', seed],
    ['Length of the search', effort === undefined ? undefined : `${effort} × the usual`],
    ['Made with', `stable-lattice ${VERSION}`],
    ...warnings.map(({ detail, plain = detail }): Entry => ['Warning', plain]),
  ];
  const rows = entries.flatMap(([label, text]) => (text ? [[label, text]] : []));
  return { name: 'Settings', header: ['Setting', 'Value'], rows };
}

function goalOf(objective: MarketObjective): string {
  if (objective.type !== 'weight') return GOALS[objective.type];
  return `the ${objective.sense === 'max' ? 'highest' : 'lowest'} total of the given weights`;
}

function rulesInUse(rules: Rules): Entry[] {
  const amounts = Object.entries(RULES).flatMap(([kind, [label, noun]]): Entry[] => {
    const count = Object.keys(rules[kind as keyof typeof RULES] ?? {}).length;
    return count > 0 ? [[label, counted(count, noun)]] : [];
  });
  const order = rules.reserveOrder === 'open-first' ? 'After the open seats' : 'Before the open seats';
  return [...amounts, ['Reserved seats are filled', Object.keys(rules.reserves ?? {}).length > 0 ? order : undefined]];
}
