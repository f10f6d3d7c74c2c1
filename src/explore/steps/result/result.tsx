/** The result, in figures and in a choice of views, and the ways to take it away. */
import { cancelledPlaces } from '../../../round/describing/figures.ts';
import { wordsOf } from '../../../round/messages.ts';
import { placesRank } from '../../../round/round.ts';
import type { Report } from '../../../round/service.ts';
import { hasRules } from '../../../round/solving/aims.ts';
import { Comparison } from '../../parts/comparison.tsx';
import { RunButton, Step } from '../../parts/step.tsx';
import { type Figure, Figures, Notice, Views } from '../../parts/widgets.tsx';
import { Fragment, h, type VNode } from '../../preact.ts';
import { remembered } from '../../remembered.ts';
import { saveReport, saveRun } from '../../work/downloads.ts';
import { describeRun, isUpToDate } from '../../work/running.ts';
import { type KeptRun, runNumbered, state } from '../../work/state.ts';
import { ChoiceChart } from './choice-chart.tsx';
import { LatticeView } from './lattice-view.tsx';
import { Applicants, Groups, Places } from './tables.tsx';
import { ColumnsShown, TakingAway } from './taking-away.tsx';
import { IN_VERDICT, Verdict } from './verdict.tsx';

const cancelledIn = remembered((run: KeptRun) => cancelledPlaces(run));
const lackingIn = remembered(({ applicants }: Report) =>
  applicants.filter(({ places, capacity }) => places.length < capacity),
);

export function ResultStep({ run }: { run: KeptRun }): VNode {
  const { report, activities } = state;
  const actions = (
    <>
      <RunButton />
      <button type="button" onClick={() => saveRun(run)}>
        Save the run
      </button>
      <button type="button" class="primary" onClick={() => saveReport(run, 'xlsx')}>
        Download the workbook
      </button>
    </>
  );
  const warnings = run.result.warnings.filter(({ code }) => !IN_VERDICT.includes(code));
  return (
    <Step title={state.title.trim() || 'The result'} actions={actions}>
      {!isUpToDate(run) && (
        <p class="notice">
          The files or rules have changed since this result. It and its downloads stay as they were until the next run.
        </p>
      )}
      <Notice tone="warn" lines={warnings.map(wordsOf)} />
      {report && <Described run={run} report={report} />}
      {!report && activities.length === 0 && (
        <p>
          <button type="button" onClick={describeRun}>
            Show the result
          </button>
        </p>
      )}
    </Step>
  );
}

function Described({ run, report }: { run: KeptRun; report: Report }): VNode {
  const { summary, applicants, groups } = report;
  const [cancelled, lacking, published] = [cancelledIn(run), lackingIn(report), runNumbered(run.published)];
  const sometimes: Figure[] = [
    ['Short of places', summary.short, 'warn'],
    ['Places cancelled', cancelled.length, 'warn'],
  ];
  const those = (isPlaced: boolean): false | (() => VNode) => {
    const some = lacking.filter(({ place }) => (place !== null) === isPlaced);
    return some.length > 0 && (() => <Applicants run={run} applicants={some} />);
  };
  const hasLattice = placesRank(run.round) && !hasRules(run.request.rules);
  return (
    <>
      <ColumnsShown run={run} />
      <Figures
        figures={[
          ['Placed', summary.placed, 'good'],
          ['No place', summary.unplaced, 'bad'],
          ['Free seats', summary.available],
          ...sometimes.filter(([, count]) => count > 0),
        ]}
      />
      <div class="columns">
        <ChoiceChart report={report} />
        <Verdict run={run} report={report} cancelled={cancelled} lacking={lacking} />
      </div>
      <Views
        key={run.number}
        views={{
          'Whom to tell': published !== undefined && (() => <Comparison earlier={published} later={run} />),
          'By applicant': () => <Applicants run={run} applicants={applicants} />,
          'Without a place': those(false),
          'Short of places': those(true),
          'By place': () => <Places report={report} cancelled={cancelled} />,
          'By supervisor': groups.length > 0 && (() => <Groups {...report} />),
          'Other fair results': hasLattice && (() => <LatticeView run={run} />),
        }}
      />
      <TakingAway run={run} />
    </>
  );
}
