/** What an agent is told. No sentence names a rival, or speaks of a ranking that nobody made. */
import { counted } from '../../../../formats/text/wording.ts';
import type { Cause, Promises } from '../../../../solver/markets/stability/reasons.ts';
import type { SideName } from '../../../../solver/matching/instance.ts';
import type { Facts } from '../../../requests/rules/limit-kinds.ts';
import type { RuledMarket } from '../../../requests/rules/ruled-market.ts';
import type { Explanation } from './explanation.ts';

export type Verdict = Pick<Explanation, 'outcome' | 'cutoffRank' | 'rule' | 'detail'>;

/** Where an agent put the other: `ranked` among others, in a list that is one tie or empty, or not in its list. */
export type Regard = 'ranked' | 'ranks-nobody' | 'unlisted';

/** The pair in question, and whom the verdict is for. */
export interface Case {
  readonly market: RuledMarket;
  readonly side: SideName;
  readonly other: string;
  readonly capacity: number;
  readonly place: number;
  readonly own: Regard;
  readonly theirs: Regard;
  /** The applicant's rank of the place, and whether that is the rank of a couple's entry. */
  readonly rank: number;
  readonly isCouple: boolean;
}

const WHO: Record<SideName, Facts['who']> = {
  left: { they: 'you', them: 'you', their: 'your', place: 'it' },
  right: { they: 'they', them: 'them', their: 'their', place: 'your place' },
};

const TO_OTHERS = 'all your places went to others';
/** Rules can make this unavoidable, and a matching alone does not show whether they did. */
const ASK = 'The organisers can tell you more.';

/** For an entry that the agent listed itself, without the other's name. Only some rules have shorter ones. */
export function shortestSentence(isMatched: boolean): string {
  return isMatched ? 'You are matched with .' : notMatched('', TO_OTHERS);
}

function notMatched(other: string, because: string): string {
  return `You are not matched with ${other}, because ${because}.`;
}

/** Without a cause, the other does not list this agent. */
export function verdictOn(cause: Cause | undefined, at: Case): Verdict {
  const { other, side } = at;
  const impossible = (because: string): string => `You could not be matched with ${other}, because ${because}.`;
  if (!cause) return { outcome: 'not-listed', detail: impossible('you are not on their list') };
  switch (cause.kind) {
    case 'matched': {
      const note = at.own === 'unlisted' && side === 'left' ? ', which you did not list' : '';
      return { outcome: 'matched', detail: `You are matched with ${other}${note}.` };
    }
    case 'no-capacity':
      return {
        outcome: cause.kind,
        detail: impossible(`${at.capacity === 0 ? 'you' : 'they'} have no places in this round`),
      };
    case 'forbidden':
      return { outcome: cause.kind, detail: impossible('that pair was ruled out') };
    case 'blocking':
      return {
        outcome: cause.kind,
        detail: `You are not matched with ${other}, although ${side === 'left' ? 'you had a claim to a place there' : 'they had a claim to one of your places'}. ${ASK}`,
      };
    case 'content': {
      if (side === 'left' || cause.placeToo) return declined(at);
      const verdict = lost({ cutoff: cause.cutoff, own: at.rank }, at);
      return at.isCouple
        ? { ...verdict, detail: notMatched(other, 'they and their partner have a choice that they ranked higher') }
        : verdict;
    }
    case 'full': {
      const verdict = side === 'left' ? lost(cause, at) : declined(at);
      if (cause.isOfParty) {
        const { they, them, place } = WHO[side];
        return {
          ...verdict,
          detail: notMatched(other, `${they} stay together with others, and ${place} had no room for ${them} all`),
        };
      }
      const promised = promisedIn(cause.promises);
      return promised && at[side === 'left' ? 'theirs' : 'own'] === 'ranked'
        ? { ...verdict, detail: `${verdict.detail} That leaves aside ${promised}.` }
        : verdict;
    }
    default: {
      const [outcome, because, rule] = ruleInWords(cause, at);
      return { outcome, rule, detail: notMatched(other, because) };
    }
  }
}

function declined({ other, side, own, capacity }: Case): Verdict {
  if (own === 'unlisted' && side === 'left')
    return { outcome: 'declined', detail: `You did not list ${other}, and you have a place.` };
  const held = capacity === 1 ? 'you have a match' : 'all your places went to choices';
  const isRanked = own === 'ranked' || side === 'left';
  return {
    outcome: 'declined',
    detail: notMatched(other, isRanked ? `${held} that you ranked at least as high` : TO_OTHERS),
  };
}

function lost({ cutoff, own: rank }: { cutoff: number; own: number }, { other, side, own, theirs }: Case): Verdict {
  const outcome = rank === cutoff ? 'lost-tie' : 'outranked';
  const saying = (detail: string): Verdict => ({ outcome, cutoffRank: cutoff, detail });
  if (own === 'unlisted' && side === 'left') return saying(`You did not list ${other}, who had no place left.`);
  if (side === 'right') {
    const regard =
      theirs === 'unlisted'
        ? 'did not list you, and have a place'
        : `have ${rank === cutoff ? 'what they ranked as high as you' : 'what they ranked higher'}`;
    return saying(notMatched(other, `they ${regard}`));
  }
  const why = (): string => {
    if (theirs === 'unlisted') return 'They did not rank you.';
    if (theirs === 'ranks-nobody') return 'They rank nobody, and more asked than there was room for.';
    if (rank === cutoff) return 'They ranked you equally with the last one accepted, and the tie did not go your way.';
    return `Everyone accepted was at rank ${cutoff} or better on their list, and you were at rank ${rank}.`;
  };
  return saying(`You are not matched with ${other}, who had no place left. ${why()}`);
}

function promisedIn({ fixed, guaranteed }: Promises): string | undefined {
  const kinds = [fixed && 'placed by hand', guaranteed && 'guaranteed a seat'].filter(Boolean);
  return kinds.length > 0 ? `those ${kinds.join(' or ')}` : undefined;
}

function ruleInWords(
  cause: Cause,
  { market, side, place }: Case,
): [Verdict['outcome'], because: string, rule?: string] {
  const { rules, right } = market;
  const who = WHO[side];
  switch (cause.kind) {
    case 'limit': {
      const { outcome, reason, pointer } = rules.limits[cause.rule];
      // Which rule it is, and why, may be about another member, whose business that is.
      if (cause.isOfParty)
        return [
          outcome,
          `${who.they} stay together with others, and a rule does not let ${who.them} all go there`,
          pointer,
        ];
      return [outcome, reason({ who, seats: cause.seats, held: cause.places.map((each) => right.ids[each]) }), pointer];
    }
    case 'bound': {
      const name = side === 'left' ? right.ids[cause.place] : 'another place';
      return cause.isFixed
        ? ['fixed', `${who.they} were placed by hand at ${name}`]
        : ['needed', `${who.they} are needed at ${name}, for its minimum of ${rules.minimum[cause.place]}`];
    }
    case 'promised':
      return [
        cause.promises.guaranteed ? 'guaranteed' : 'fixed',
        `${side === 'left' ? 'its' : 'your'} seats went to ${promisedIn(cause.promises)}`,
      ];
    case 'party':
      return [
        'together',
        `${who.they} stay together with others, ${cause.isBarred ? 'one of whom could not go there' : `and by all ${who.their} lists added up ${who.they} have something at least as good`}`,
      ];
    case 'closed':
      return [cause.kind, `${who.place} was cancelled: it runs only with ${rules.minimum[place]} or more`];
    case 'too-large':
      return [
        cause.kind,
        `${who.they} need ${counted(cause.seats, 'seat')} together, and ${who.place} had too few left`,
      ];
    case 'reserved':
      return [
        cause.kind,
        `the seats open to ${who.them} went to others who come first, and the rest were reserved for a category`,
      ];
    default:
      return [
        'partner',
        cause.kind === 'partner' && cause.atOnePlace
          ? 'there was no room for both of the couple'
          : `${who.their} partner could not be placed too`,
      ];
  }
}

/** For one member, and an entry of its couple's list: its own place and its partner's. */
export function sentenceOnEntry(
  { outcome, detail }: Verdict,
  cause: Cause | undefined,
  [own, partners]: readonly (string | null)[],
): string {
  const named = `${own ?? 'no place'} for you and ${partners ?? 'no place'} for your partner`;
  const isOnePlace = cause?.kind === 'partner' && cause.atOnePlace;
  const details: Partial<Record<Verdict['outcome'], string>> = {
    matched: `You have this choice: ${named}.`,
    declined: `You do not have ${named}, because you have a choice that you both ranked higher.`,
    'not-listed': `You could not have ${named}, because a place in it does not list the one of you who would go there.`,
    forbidden: `You could not have ${named}, because a place in it was ruled out for one of you.`,
    blocking: `You do not have ${named}, although you had a claim to that. ${ASK}`,
    partner: `You do not have ${named}, because ${isOnePlace ? 'there was no room for both of you' : 'your partner could not be placed there'}.`,
  };
  return details[outcome] ?? detail;
}
