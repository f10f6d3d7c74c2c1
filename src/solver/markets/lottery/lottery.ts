/**
 * The left-optimal matchings of one market under many draws. Sorting every tie for each would cost far more than the
 * proposals do, so the lists stay as they are, and a ticket is looked at only when a proposal comes to it.
 */
import { type Flags, NONE, nones } from '../../arrays.ts';
import type { Matching } from '../../matching/instance.ts';
import type { Market } from '../model/market.ts';
import { submarketOf } from '../reductions/submarket.ts';
import { choosersFor } from './choosers.ts';
import type { Draw } from './draw.ts';
import type { Standings } from './seats.ts';
import { Wishes } from './wishes.ts';

/** For a market that has its ties still, and has a left-optimal matching once they are broken. Each takes one place at most. */
export function leftOptimalByDraw(whole: Market): (draw: Draw) => Matching {
  const { market, restore } = submarketOf(whole);
  const { start, partner, size } = market.instance.left;
  const [wishes, isTied] = [new Wishes(market), tiedAtPlaces(market)];
  const chooserOf = choosersFor(market);
  const applicantOf = market.limits.left.limit;

  return (draw) => {
    const [held, next, sortedUntil] = [nones(size), start.slice(), start.slice()];
    const standings: Standings = {
      luckOf: (pair) => (isTied[pair] ? draw.luckOf('right', partner[pair], applicantOf[pair]) : 0),
      compare: (a, b) => draw.compare('right', partner[a], applicantOf[a], applicantOf[b]),
      isHeld: (pair) => held[applicantOf[pair]] === pair,
    };
    const offer = chooserOf(standings);
    for (let first = 0; first < size; first++) {
      let proposer = first;
      while (next[proposer] < start[proposer + 1]) {
        const at = next[proposer]++;
        if (at === sortedUntil[proposer]) sortedUntil[proposer] = wishes.sortTie(draw, proposer, at);
        const pair = wishes.pairAt[at];
        held[proposer] = pair;
        const lost = offer(pair);
        if (lost === NONE) break;
        proposer = applicantOf[lost];
        held[proposer] = NONE;
      }
    }
    return restore(held.filter((pair) => pair !== NONE));
  };
}

/** By pair, whether some limit has another at its level. */
function tiedAtPlaces({ limits: { right }, wish }: Market): Flags {
  const isTied = new Uint8Array(wish.length);
  for (let term = 1; term < right.level.length; term++) {
    if (right.level[term] !== right.level[term - 1] || right.limit[term] !== right.limit[term - 1]) continue;
    isTied[right.pair[term]] = isTied[right.pair[term - 1]] = 1;
  }
  return isTied;
}
