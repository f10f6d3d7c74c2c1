/** What goes into the workbook, beside the result. */
import { inWords } from '../../../formats/text/wording.ts';
import { labelsOfBothSides } from '../../../round/describing/details.ts';
import type { Run } from '../../../round/round.ts';
import { Tick, toggled } from '../../parts/controls.tsx';
import { detailColumns } from '../../parts/detail-columns.ts';
import { TitleField } from '../../parts/title-field.tsx';
import { Card } from '../../parts/widgets.tsx';
import { h, type VNode } from '../../preact.ts';
import { remembered } from '../../remembered.ts';
import { saveReport } from '../../work/downloads.ts';
import { state, update } from '../../work/state.ts';

const labelsOf = remembered((run: Run) => labelsOfBothSides(run.round.details));

/** Beside the button that downloads them, since a form's free text may be medical or private. */
export function ColumnsShown({ run }: { run: Run }): VNode | null {
  const shown = labelsOf(run).filter((label) => !state.withheld.includes(label));
  if (shown.length === 0) return null;
  const names = inWords(
    shown.map((label) => `“${label}”`),
    Infinity,
  );
  return (
    <p class="quiet">
      The workbook also shows {names} from your files.{' '}
      <button type="button" class="link" onClick={() => update({}, 'columns-shown')}>
        Leave out what is private
      </button>
    </p>
  );
}

export function TakingAway({ run }: { run: Run }): VNode {
  const labels = labelsOf(run);
  const { withheld, onRosters } = state;
  return (
    <Card title="Taking it away">
      <p class="quiet">
        The workbook has a summary, a roster for each place, waiting lists, and a row for each applicant to merge into
        letters. A place’s columns are printed on its roster and beside each of its applicants. A saved run has
        everything, even what is unticked, and opens here again as it was.
      </p>
      <TitleField />
      <Ticks
        id="columns-shown"
        legend="Show in the workbook and lists"
        labels={labels}
        ticked={labels.filter((label) => !withheld.includes(label))}
        set={(label, isTicked) => update({ withheld: toggled(withheld, label, !isTicked) })}
      />
      <Ticks
        legend="Print on the rosters too"
        labels={detailColumns([run.round.details], Infinity).map(({ title }) => title)}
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
  /** With one, the keyboard can be sent here. */
  readonly id?: string;
  readonly legend: string;
  readonly labels: readonly string[];
  readonly ticked: readonly string[];
  set(label: string, isTicked: boolean): void;
}

function Ticks({ id, legend, labels, ticked, set }: TicksProps): VNode | null {
  if (labels.length === 0) return null;
  return (
    <fieldset class="ticks" id={id} tabIndex={id ? -1 : undefined}>
      <legend>{legend}</legend>
      {labels.map((label) => (
        <Tick key={label} label={label} value={ticked.includes(label)} set={(isTicked) => set(label, isTicked)} />
      ))}
    </fieldset>
  );
}
