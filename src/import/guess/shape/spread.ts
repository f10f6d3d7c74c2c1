/** How the values of applications are spread over their agents. */
import { appendTo } from '../../../solver/arrays.ts';
import { type Candidate, mean } from './candidate.ts';
import type { Column } from './sample.ts';

export interface Spread {
  readonly value: Column;
  /** The share of the agents who have a 0 or a 1, and of an agent's values that differ. */
  readonly startsLow: number;
  readonly distinct: number;
  /** Whether each agent has 1, 2, 3 and so on, in any order. */
  readonly areRankings: boolean;
  /** Whether they go with the applicant, as a class does. */
  readonly isAttribute: boolean;
}

export function spreadOf({ ids }: Candidate, value: Column): Spread {
  const lists = new Map<string, string[]>();
  let owner = '';
  value.keys.forEach((key, row) => {
    owner = ids.map(({ keys }) => keys[row]).join('') || owner;
    appendTo(lists, owner, key);
  });
  const byAgent = [...lists.values()];
  const isFixed =
    value.counts.size > 1 && lists.size <= value.filled - 3 && byAgent.every((list) => new Set(list).size === 1);
  const isOneWord = value.numeric === 0 && value.counts.size === 1;
  return {
    value,
    startsLow: mean(byAgent.map((list) => Number(list.some((key) => Number.parseFloat(key) <= 1)))),
    distinct: mean(byAgent.map((list) => new Set(list).size / list.length)),
    areRankings: byAgent.every((list) =>
      list
        .map(Number)
        .sort((a, b) => a - b)
        .every((rank, at) => rank === at + 1),
    ),
    isAttribute: isOneWord || isFixed,
  };
}
