/** What goes into the workbook, beside the result. */
import type { Run } from '../../../round/round.ts';
import { Tick } from '../../parts/controls.tsx';
import { detailColumns } from '../../parts/detail-columns.ts';
import { TitleField } from '../../parts/title-field.tsx';
import { Card } from '../../parts/widgets.tsx';
import { h, type VNode } from '../../preact.ts';
import { saveReport } from '../../work/downloads.ts';
import { state, update } from '../../work/state.ts';

export function TakingAway({ run }: { run: Run }): VNode {
  const labels = detailColumns([run.round.details], Infinity).map(({ title }) => title);
  const show = (label: string, isShown: boolean): void =>
    update({ withheld: isShown ? state.withheld.filter((each) => each !== label) : [...state.withheld, label] });
  return (
    <Card title="Taking it away">
      <p class="quiet">
        The workbook has a summary, a roster for each place, waiting lists, and a row for each applicant to merge into
        letters. A saved run has everything, and opens here again as it was.
      </p>
      <TitleField />
      {labels.length > 0 && (
        <fieldset class="ticks">
          <legend>Show in the workbook and on its rosters</legend>
          {labels.map((label) => (
            <Tick label={label} value={!state.withheld.includes(label)} set={(isShown) => show(label, isShown)} />
          ))}
        </fieldset>
      )}
      <button type="button" onClick={() => saveReport(run, 'csv')}>
        Download as CSV
      </button>
    </Card>
  );
}
