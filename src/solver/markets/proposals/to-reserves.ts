import { type Flags, IntList, int32s, NONE, nones } from '../../arrays.ts';
import type { Matching } from '../../matching/instance.ts';
import { OutOfMemory } from '../../memory.ts';
import type { Market } from '../model/market.ts';
import { seatsInOrder } from '../stability/reserves.ts';

/**
 * Each reserve, and a place's open seats, takes proposals by itself, as a *part*. A reserve ranks its category first.
 * An applicant tries the parts that it is eligible for in the order of filling, and then the seats left in the others.
 */
export function proposeToReserves(market: Market): Matching {
  const { left, right } = market.instance;
  const { firstPart, eligibleFor, room, queueStart } = partsOf(market);
  const held = new Uint8Array(queueStart[room.length]);
  // A part takes those before its cutoff in the queue, which is its worst holder once it is full.
  const cutoff = queueStart.slice(1);
  const placement = nones(left.size);
  const nextPair = left.start.slice();
  /** By applicant, how many turns it has had at the place of its next pair. It goes round the parts twice. */
  const turns = int32s(left.size);

  /** Goes on until the applicant is held or its list ends. Gives whoever lost a seat by that, or NONE. */
  function propose(applicant: number): number {
    placement[applicant] = NONE;
    for (let pair = nextPair[applicant], turn = turns[applicant]; pair < left.start[applicant + 1]; pair++, turn = 0) {
      const place = left.partner[pair];
      const parts = firstPart[place + 1] - firstPart[place];
      const [begin, length] = [right.start[place], right.start[place + 1] - right.start[place]];
      for (; turn < 2 * parts; turn++) {
        const isFirstRound = turn < parts;
        const part = firstPart[place] + (isFirstRound ? turn : turn - parts);
        const position = queueStart[part] + (isFirstRound ? 0 : length) + left.mirror[pair] - begin;
        let worst = cutoff[part];
        if (position >= worst || isFirstRound !== (eligibleFor[part]?.[applicant] !== 0)) continue;

        [placement[applicant], nextPair[applicant], turns[applicant]] = [pair, pair, turn + 1];
        held[position] = 1;
        const loser = room[part] === 0 ? right.partner[begin + ((worst - queueStart[part]) % length)] : NONE;
        if (loser === NONE && --room[part] > 0) return NONE;
        do worst--;
        while (!held[worst]);
        cutoff[part] = worst;
        return loser;
      }
    }
    return NONE;
  }

  for (let first = 0; first < left.size; first++) {
    let applicant = left.capacity[first] > 0 ? first : NONE;
    while (applicant !== NONE) applicant = propose(applicant);
  }
  return placement.filter((pair) => pair !== NONE);
}

/** Those with seats. A part's *queue* is its place's list twice over: for the eligible, and then for the others. */
interface Parts {
  /** By place. */
  readonly firstPart: Int32Array;
  readonly eligibleFor: readonly (Flags | undefined)[];
  readonly room: Int32Array;
  readonly queueStart: Int32Array;
}

function partsOf(market: Market): Parts {
  const { size, start } = market.instance.right;
  const firstPart = int32s(size + 1);
  const eligibleFor: (Flags | undefined)[] = [];
  const [room, queueStart] = [new IntList(), new IntList()];
  let end = 0;
  for (let place = 0; place < size; place++) {
    for (const { eligible, seats } of seatsInOrder(market, place)) {
      if (seats <= 0) continue;
      eligibleFor.push(eligible);
      room.push(seats);
      queueStart.push(end);
      end += 2 * (start[place + 1] - start[place]);
    }
    firstPart[place + 1] = room.length;
  }
  if (end >= 2 ** 31) throw new OutOfMemory('Filling so many reserves');
  queueStart.push(end);
  return { firstPart, eligibleFor, room: room.view(), queueStart: queueStart.view() };
}
