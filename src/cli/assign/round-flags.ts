/** The flags that set up a round or change it. */
import { parse } from 'csv-parse/sync';
import { Suggester } from '../../formats/text/suggest.ts';
import { quoted } from '../../formats/text/wording.ts';
import {
  addApplicant,
  keepTogether,
  placeByHand,
  placeEveryone,
  ruleOut,
  setSeats,
  withdraw,
} from '../../round/changing/changes.ts';
import { labelsIn, labelsOfBothSides, withoutLabels } from '../../round/describing/details.ts';
import { own } from '../../round/records.ts';
import type { Round } from '../../round/round.ts';
import { withAim } from '../../round/solving/aims.ts';
import { oneOf, UsageError } from '../flags.ts';
import { tell } from '../terminal.ts';
import { aimIn, type Flags, objectivesIn } from './options.ts';

type Side = 'left' | 'right';
type Known = (side: Side, id: string) => string;

/** In the order in which they are made, so that a latecomer can be given a friend. */
const CHANGES = {
  add(round, value, known): Round {
    const [id, choices] = halves(value, 'ID=A,B,C', round, 'left');
    return addApplicant(round, { id, list: idsIn(choices, round, 'right').map((place) => known('right', place)) });
  },
  seats(round, value, known): Round {
    const [place, seats] = halves(value, 'PLACE=NUMBER', round, 'right');
    return setSeats(round, known('right', place), /^\d+$/.test(seats) ? Number(seats) : Number.NaN);
  },
  together: (round, value, known) =>
    keepTogether(
      round,
      idsIn(value, round, 'left').map((id) => known('left', id)),
    ),
  'rule-out'(round, value, known): Round {
    const [id, place] = halves(value, 'ID=PLACE', round, 'left');
    return ruleOut(round, known('left', id), known('right', place));
  },
  move(round, value, known): Round {
    const [id, places] = halves(value, 'ID=PLACE', round, 'left');
    const [to, from, extra] = idsIn(places, round, 'right')
      .map((place) => known('right', place))
      .reverse();
    if (to === undefined || extra !== undefined) throw new Error('Expected ID=PLACE or ID=FROM,TO.');
    return placeByHand(round, known('left', id), to, from);
  },
} satisfies Record<string, (round: Round, value: string, known: Known) => Round>;

/** What is not given stays as the round has it. */
export function withSettings(start: Round, flags: Flags): Round {
  const [aim, objectives] = [aimIn(flags), objectivesIn(flags)];
  const { lottery, seed = start.seed, effort } = flags;
  let round: Round = { ...start, seed, effort: effort === undefined ? start.effort : Number(effort) };
  if (aim) round = withAim(round, aim);
  if (objectives) round = { ...round, objectives };
  if (lottery !== undefined) {
    const instance = { ...round.instance, tieBreak: { rule: 'single-lottery', seed: lottery } as const };
    round = { ...round, instance, aim: round.aim === 'most-placed' ? 'lottery' : round.aim };
  }
  return flags['place-everyone'] ? placeEveryone(round) : round;
}

export function withChanges(start: Round, flags: Flags): Round {
  const leavers = (flags.withdraw ?? []).filter((id) => {
    if (!start.withdrawn?.includes(id)) return about('withdraw', id, () => knownIn(start)('left', id));
    tell(`${quoted(id)} has withdrawn already.`);
    return false;
  });
  let round = leavers.length > 0 ? withdraw(start, leavers) : start;
  for (const flag of Object.keys(CHANGES) as (keyof typeof CHANGES)[])
    for (const value of flags[flag] ?? [])
      round = about(flag, value, () => CHANGES[flag](round, value, knownIn(round)));
  return round;
}

/** What was omitted once stays out, though newer files have it again. */
export function withPresentation(
  round: Round,
  { title = round.title, omit = [], 'on-rosters': printed }: Flags,
): Round {
  const earlier = round.withheld ?? [];
  const labels = [...new Set([...labelsOfBothSides(round.details), ...earlier])];
  const withheld = [...new Set([...earlier, ...omit.map((label) => oneOf('omit', label, labels))])];
  const details = withoutLabels(round.details, withheld);
  const onRosters = printed?.map((label) => oneOf('on-rosters', label, labelsIn(details?.left))) ?? round.onRosters;
  return { ...round, title, details, withheld: withheld.length > 0 ? withheld : undefined, onRosters };
}

function about<Result>(flag: string, value: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    throw new UsageError(`--${flag} ${quoted(value)}: ${(error as Error).message}`);
  }
}

function knownIn({ instance }: Round): Known {
  return (side, id) => {
    if (own(instance[side], id)) return id;
    const hint = new Suggester(Object.keys(instance[side])).hint(id);
    throw new Error(`There is no ${side === 'left' ? 'applicant' : 'place'} ${quoted(id)}.${hint}`);
  };
}

/** At the first `=`, unless a later one ends a known id. */
function halves(value: string, form: string, { instance }: Round, side: Side): [string, string] {
  const signs = Array.from(value.matchAll(/=/g), ({ index }) => index);
  const at = signs.find((index) => own(instance[side], value.slice(0, index))) ?? signs[0];
  if (at === undefined) throw new Error(`Expected ${form}.`);
  return [value.slice(0, at).trim(), value.slice(at + 1).trim()];
}

/** One known id, or else a line of CSV. */
function idsIn(text: string, { instance }: Round, side: Side): string[] {
  return own(instance[side], text) ? [text] : parse(text, { trim: true, relax_quotes: true }).flat();
}
