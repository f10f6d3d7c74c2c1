/** The requests that describe a run. */
import type { Run } from '../round.ts';
import { AIMS } from '../solving/aim-table.ts';
import { labelsIn, withoutLabels } from './details.ts';

/** For `report`, as JSON or CSV. */
export function reportRequest({ round, request, result }: Run): object {
  const aim = round.objectives ? undefined : AIMS[round.aim].title;
  const method = round.promised ? 'A later round, which keeps the earlier places or betters them' : aim;
  return { ...request, matching: { pairs: result.pairs }, method };
}

/** For `report`, as a workbook. */
export function workbookRequest(run: Run): object {
  const { title, withheld = [], onRosters = [] } = run.round;
  const details = withoutLabels(run.round.details, withheld);
  // A column may have been omitted since, or be gone from newer files.
  const stillThere = labelsIn(details?.left).filter((label) => onRosters.includes(label));
  return { ...reportRequest(run), explain: true, title, details, onRosters: stillThere };
}

export function explainRequest({ request, result }: Run, applicant: string): object {
  return {
    instance: request.instance,
    rules: request.rules,
    matching: { pairs: result.pairs },
    side: 'left',
    id: applicant,
  };
}
