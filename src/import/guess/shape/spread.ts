/** How the values of applications are spread over their agents. */
import { appendTo } from '../../../solver/arrays.ts';
import { priorOf } from '../labels.ts';
import { type Candidate, mean } from './candidate.ts';
import type { Column } from './sample.ts';

export interface Spread {
  readonly value: Column;
  readonly hasHeader: boolean;
  readonly isAfterChoice: boolean;
  /** The share of the agents who have a 0 or a 1, and of an agent's values that differ. */
  readonly startsLow: number;
  readonly distinct: number;
  /** Whether they go with the applicant, as a class does, or with the place. */
  readonly isAttribute: boolean;
}

export function spreadOf({ frame, ids, choices }: Candidate, value: Column): Spread {
  const listsBy = (columns: readonly Column[]): string[][] => {
    const lists = new Map<string, string[]>();
    let owner = '';
    value.keys.forEach((key, row) => {
      owner = columns.map(({ keys }) => keys[row]).join('') || owner;
      appendTo(lists, owner, key);
    });
    return [...lists.values()];
  };
  const isFixedBy = (lists: string[][]): boolean =>
    value.counts.size > 1 && lists.length <= value.filled - 3 && lists.every((list) => new Set(list).size === 1);
  const byAgent = listsBy(ids);
  const isOneWord = value.numeric === 0 && value.counts.size === 1;
  return {
    value,
    hasHeader: frame.hasHeader,
    isAfterChoice: value.index > choices[0].index,
    startsLow: mean(byAgent.map((list) => Number(list.some((key) => Number.parseFloat(key) <= 1)))),
    distinct: mean(byAgent.map((list) => new Set(list).size / list.length)),
    isAttribute: isOneWord || isFixedBy(byAgent) || (priorOf(value.label, 'value') < 2 && isFixedBy(listsBy(choices))),
  };
}
