import type { Static } from 'typebox';
import type { Details } from '../../../../schemas/details.ts';
import type { PlaceReport, Report } from '../answer.ts';
import { SideDetails } from './columns.ts';

export interface Dressing {
  readonly title?: string;
  readonly details?: Static<typeof Details>;
  readonly onRosters?: readonly string[];
}

/** What every sheet is made from. */
export interface Source extends Report {
  readonly title: string;
  readonly details: { readonly left: SideDetails; readonly right: SideDetails };
  /** Whether anyone may take more than one place. */
  readonly takesSeveral: boolean;
  readonly place: (id: string) => PlaceReport;
}

export function sourceOf(report: Report, { title, details }: Dressing): Source {
  const { applicants, places } = report;
  return {
    ...report,
    title: title?.trim() || 'Allocation of places',
    details: { left: new SideDetails(details?.left, applicants), right: new SideDetails(details?.right, places) },
    takesSeveral: applicants.some(({ capacity }) => capacity > 1),
    place: finderOf(places),
  };
}

export function finderOf<Item extends { id: string }>(items: readonly Item[]): (id: string) => Item {
  const byId = new Map(items.map((item) => [item.id, item]));
  return (id) => {
    const item = byId.get(id);
    if (!item) throw new Error('The report names an id that it does not describe.');
    return item;
  };
}
