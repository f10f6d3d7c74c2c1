/** What goes into the workbook, beside the result. */
import type { Run } from '../../../round/round.ts';
import { Tick, toggled } from '../../parts/controls.tsx';
import { detailColumns } from '../../parts/detail-columns.ts';
import { TitleField } from '../../parts/title-field.tsx';
import { Card } from '../../parts/widgets.tsx';
import { h, type VNode } from '../../preact.ts';
import { saveReport } from '../../work/downloads.ts';
import { state, update } from '../../work/state.ts';

export function TakingAway({ run }: { run: Run }): VNode {
  const labels = detailColumns([run.round.details], Infinity).map(({ title }) => title);
  const { withheld, onRosters } = state;
  const shown = labels.filter((label) => !withheld.includes(label));
  return (
    <Card title="Taking it away">
      <p class="quiet">
        The workbook has a summary, a roster for each place, waiting lists, and a row for each applicant to merge into
        letters. A saved run has everything, and opens here again as it was.
      </p>
      <TitleField />
      <Ticks
        legend="Show in the workbook"
        labels={labels}
        ticked={shown}
        set={(label, isTicked) => update({ withheld: toggled(withheld, label, !isTicked) })}
      />
      <Ticks
        legend="Print on the rosters too"
        labels={shown}
        ticked={onRosters}
        set={(label, isTicked) => update({ onRosters: toggled(onRosters, label, isTicked) })}
      />
      <button type="button" onClick={() => saveReport(run, 'csv')}>
        Download as CSV
      </button>
    </Card>
  );
}

interface TicksProps {
  readonly legend: string;
  readonly labels: readonly string[];
  readonly ticked: readonly string[];
  set(label: string, isTicked: boolean): void;
}

function Ticks({ legend, labels, ticked, set }: TicksProps): VNode | null {
  if (labels.length === 0) return null;
  return (
    <fieldset class="ticks">
      <legend>{legend}</legend>
      {labels.map((label) => (
        <Tick key={label} label={label} value={ticked.includes(label)} set={(isTicked) => set(label, isTicked)} />
      ))}
    </fieldset>
  );
}
