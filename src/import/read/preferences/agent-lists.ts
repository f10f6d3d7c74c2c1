/** From listings to each agent's list. */
import { quoted } from '../../../formats/text/wording.ts';
import { groupAt, groupBy, NONE, nones } from '../../../solver/arrays.ts';
import type { FileNotes } from '../../notes.ts';
import type { Directory } from '../agents/directory.ts';
import type { Listings } from './listings.ts';

/** Best first. An inner array is a tie of two or more. */
export type List = (number | number[])[];

/** By agent. One that is missing lists nobody. */
export type Preferences = List[];

/** Closer than this, relative to their size, two scores were probably meant to be equal. */
const NEARLY_EQUAL = 1e-9;

export interface ReadLists {
  readonly lists: Preferences;
  /** By name on the axis, its agent; NONE for an answer that a later one replaces. */
  readonly agents: Int32Array;
}

/** `axis` is the one that has the owners of the lists. */
export function preferencesIn(
  listings: Listings,
  axis: 0 | 1,
  own: Directory,
  others: Directory,
  notes: FileNotes,
): ReadLists {
  const [owners, named] = [listings.axes[axis].mentions, listings.axes[1 - axis].mentions];
  const [ownerAt, namedAt] = [listings.at[axis].view(), listings.at[1 - axis].view()];
  const { costs } = listings;
  const agentOf = nones(owners.length);
  owners.forEach((mention, line) => {
    const isAsAbove = line > 0 && mention.text === owners[line - 1].text;
    agentOf[line] = isAsAbove ? agentOf[line - 1] : own.ownerOf(mention, notes);
  });
  const lineOf = linesToRead(listings, axis, agentOf, own, notes);
  const unread = own.ids.length;
  const agents = agentOf.map((agent, line) => (listings.axes[axis].recurs || lineOf[agent] === line ? agent : NONE));
  const byAgent = groupBy(
    ownerAt.map((owner) => (agents[owner] === NONE ? unread : agents[owner])),
    unread + 1,
  );

  // A matrix has one cell for an id in all lists, and one message about it is enough.
  const UNSEEN = -2;
  const choiceOf = nones(named.length).fill(UNSEEN);
  const lastListedBy = others.ids.map(() => NONE);
  const lists = Array.from(lineOf, (line, agent) => {
    const list: List = [];
    let last = NONE;
    for (const listing of sortedBy(groupAt(byAgent, agent), costs)) {
      const at = namedAt[listing];
      if (choiceOf[at] === UNSEEN) choiceOf[at] = others.resolve(named[at], notes);
      const choice = choiceOf[at];
      if (choice === NONE) continue;
      if (lastListedBy[choice] === agent) {
        notes.warn(
          'repeated-choice',
          named[at],
          `${quoted(own.ids[agent])} lists ${quoted(others.ids[choice])} again. The better place was kept.`,
        );
        continue;
      }
      lastListedBy[choice] = agent;
      const gap = last === NONE ? Infinity : costs[listing] - costs[last];
      if (gap > 0 && gap < NEARLY_EQUAL * Math.abs(costs[listing])) {
        const place = { row: listings.axes[0].mentions[listings.at[0].values[listing]].row };
        const pair = `${quoted(named[namedAt[last]].text)} and ${quoted(named[at].text)}`;
        notes.warn(
          'near-equal-scores',
          place,
          `${quoted(own.ids[agent])} gives ${pair} numbers that differ only in their last digits. They were not tied; round the numbers if they should be.`,
        );
      }
      append(list, choice, gap === 0);
      last = listing;
    }
    if (list.length === 0 && line !== NONE)
      notes.warn('empty-list', owners[line], `${quoted(own.ids[agent])} lists nobody.`);
    return list;
  });
  return { lists, agents };
}

export function append(list: List, agent: number, isTied: boolean): void {
  const last = list.at(-1);
  if (!isTied || last === undefined) list.push(agent);
  else if (Array.isArray(last)) last.push(agent);
  else list[list.length - 1] = [last, agent];
}

function sortedBy(listings: Int32Array, costs: readonly number[]): Int32Array {
  for (let at = 1; at < listings.length; at++)
    if (costs[listings[at]] < costs[listings[at - 1]]) return listings.sort((a, b) => costs[a] - costs[b] || a - b);
  return listings;
}

/** By agent, its mention. Of two whole answers, the later counts. */
function linesToRead(
  listings: Listings,
  axis: 0 | 1,
  agentOf: Int32Array,
  own: Directory,
  notes: FileNotes,
): Int32Array {
  const { mentions, recurs } = listings.axes[axis];
  const { sentAt, preferred } = listings;
  const lineOf = nones(own.ids.length);
  agentOf.forEach((agent, line) => {
    const other = lineOf[agent];
    if (agent === NONE || (recurs && other !== NONE)) return;
    const [earlier, later] = [sentAt[other], sentAt[line]];
    const isByTime = preferred.has(other) === preferred.has(line);
    const keepsOther = isByTime ? earlier && later && earlier > later : preferred.has(other);
    lineOf[agent] = axis === 0 && other !== NONE && keepsOther ? other : line;
    if (other === NONE) return;
    const id = quoted(own.ids[agent]);
    if (mentions[other].row === mentions[line].row)
      notes.fault(
        mentions[line],
        `${id} is in ${notes.source.turnedRows ? notes.nameOfRow(mentions[line].row) : 'the header'} twice.`,
      );
    else
      notes.warn(
        'repeated-agent',
        mentions[line],
        `${id} is also in ${notes.nameOfRow(mentions[other].row)}. Only the ${isByTime ? 'later' : 'one with choices'}, ${notes.nameOfRow(mentions[lineOf[agent]].row)}, was read.`,
      );
  });
  return lineOf;
}
