/** What the files say of people beside their choices, such as a class or an e-mail address, as columns of a table. */
import { labelsIn } from '../../round/describing/details.ts';
import { own } from '../../round/records.ts';
import type { Details } from '../../round/service.ts';
import { remembered } from '../remembered.ts';
import { state } from '../work/state.ts';

const MOST_SHOWN = 2;

interface DetailColumn {
  readonly title: string;
  value(person: { id: string }): string;
}

const applicantLabelsIn = remembered(({ left }: Details) => labelsIn(left));

/** Where there are several sources, the first that knows the person counts. */
export function detailColumns(sources: readonly (Details | undefined)[], most = MOST_SHOWN): DetailColumn[] {
  const known = sources.filter((details) => details !== undefined);
  const labels = [...new Set(known.flatMap(applicantLabelsIn))].filter((label) => !state.withheld.includes(label));
  return labels.slice(0, most).map((title) => ({
    title,
    value: ({ id }) => own(known.map(({ left }) => own(left, id)).find(Boolean), title) ?? '',
  }));
}
