import { membersOf } from '../../arrays.ts';
import type { Matching } from '../../matching/instance.ts';
import { loadsOf } from '../model/goals.ts';
import type { Market } from '../model/market.ts';
import type { Steps } from '../progress/steps.ts';
import { settle } from './proposals.ts';

const ROUNDS = 4;

/**
 * Proposals never open a place that needs more than one applicant. So they run as if those that are empty at the start had
 * no minimum, and then the emptiest close, a few at a time, so that their applicants can fill the others.
 */
export function withPlacesOpened(market: Market, start: Matching, order: Int32Array, steps: Steps): Matching {
  const { instance, closable } = market;
  let [matching, load] = [start, loadsOf(market, 'right', start)];
  let undecided = membersOf(closable).filter((place) => load[place] === 0);
  const minimum = market.minimum.slice();
  for (const place of undecided) minimum[place] = 0;
  for (let round = ROUNDS; round > 0 && undecided.length > 0; round--) {
    matching = settle({ ...market, minimum }, matching, steps, order);
    load = loadsOf(market, 'right', matching);
    const short = undecided.filter((place) => load[place] < market.minimum[place]);
    short.sort((a, b) => load[a] / market.minimum[a] - load[b] / market.minimum[b]);
    const closing = new Set(short.slice(0, Math.ceil(short.length / round)));
    for (const place of closing) minimum[place] = market.minimum[place];
    matching = matching.filter((pair) => !closing.has(instance.left.partner[pair]));
    undecided = short.length > 0 ? undecided.filter((place) => !closing.has(place)) : [];
  }
  return matching;
}
