import { counted, quoted } from '../../../formats/text/wording.ts';
import { type Instance, type Lists, OTHER_SIDE, SIDES, type SideName } from '../../../solver/matching/instance.ts';
import type { Warning } from '../../schemas/basics.ts';
import type { Submission } from './submission.ts';

const MOST_EXAMPLES = 3;

/** The one warning, or none. Only the first few listings are looked for. */
export function oneSidedWarnings(count: number, sources: readonly Iterable<string>[]): Warning[] {
  if (count === 0) return [];
  const examples: string[] = [];
  for (const listings of sources) {
    for (const listing of listings)
      if (examples.length === MOST_EXAMPLES || examples.push(listing) === MOST_EXAMPLES) break;
  }
  const detail = `Ignored ${counted(count, 'listing')} that the other agent does not return, such as: ${examples.join('; ')}.`;
  return [{ code: 'one-sided-listings', detail }];
}

/** The entries of `all` that `kept` lacks, in words. */
export function* oneSidedListings(
  all: Lists,
  kept: Lists,
  owners: readonly string[],
  others: readonly string[],
  prefix: string,
  isWorthNoting?: Filter,
): Generator<string> {
  for (const [agent, entry] of droppedEntries(all, kept, isWorthNoting))
    yield `${prefix}${quoted(owners[agent])} lists ${quoted(others[all.partner[entry]])}`;
}

type Filter = (agent: number, entry: number) => boolean;

function* droppedEntries(all: Lists, kept: Lists, filter?: Filter): Generator<[agent: number, entry: number]> {
  if (all.partner.length === kept.partner.length) return;
  for (let agent = 0; agent < all.capacity.length; agent++) {
    let next = kept.start[agent];
    for (let entry = all.start[agent]; entry < all.start[agent + 1]; entry++) {
      if (next < kept.start[agent + 1] && kept.partner[next] === all.partner[entry]) next++;
      else if (!filter || filter(agent, entry)) yield [agent, entry];
    }
  }
}

/** The warning for a market. It leaves out what `unlisted` added, and a group's ranking, which is meant for all its members. */
export function oneSidedIn(
  submission: Submission,
  lists: Readonly<Record<SideName, Lists>>,
  instance: Instance,
): Warning[] {
  let count = 0;
  const sources = SIDES.map((side) => {
    const [all, kept, written] = [lists[side], instance[side], submission.writtenStart?.[side]];
    const isInGroup = side === 'right' ? submission.rankers?.isInGroup : undefined;
    const filter: Filter | undefined =
      written || isInGroup
        ? (agent, entry) => !isInGroup?.[agent] && (!written || all.rank[entry] <= written[agent + 1] - written[agent])
        : undefined;
    if (filter) for (const _ of droppedEntries(all, kept, filter)) count++;
    else count += all.partner.length - kept.partner.length;
    return oneSidedListings(all, kept, submission[side].ids, submission[OTHER_SIDE[side]].ids, `${side} `, filter);
  });
  return oneSidedWarnings(count, sources);
}
