/** What is asked for, and the aim and rules by which it is shared out. */
import { seatsWanted, withoutReply } from '../../../round/describing/figures.ts';
import type { Round } from '../../../round/round.ts';
import { detailColumns } from '../../parts/detail-columns.ts';
import { Edits } from '../../parts/edits.tsx';
import { Listing } from '../../parts/listing.tsx';
import { Link, RunButton, Step } from '../../parts/step.tsx';
import { TitleField } from '../../parts/title-field.tsx';
import { Figures, Notice, Views } from '../../parts/widgets.tsx';
import { h, type VNode } from '../../preact.ts';
import { remembered } from '../../remembered.ts';
import { obstacle, unpublish } from '../../work/running.ts';
import { state } from '../../work/state.ts';
import { AimCard } from './aim.tsx';
import { DemandChart, demandIn } from './demand-chart.tsx';
import { RuleList } from './rule-list.tsx';
import { SeatTable } from './seat-table.tsx';

const overviewOf = remembered((round: Round) => ({
  applicants: Object.keys(round.instance.left).length,
  silent: withoutReply(round).map((id) => ({ id })),
  wanted: seatsWanted(round),
  seats: demandIn(round).reduce((sum, { seats }) => sum + seats, 0),
}));

export function RulesStep({ round }: { round: Round }): VNode {
  const { applicants, silent, wanted, seats } = overviewOf(round);
  const reason = obstacle();
  const silentColumns = [
    { title: 'Applicant', value: ({ id }: { id: string }) => id },
    ...detailColumns([round.details]),
  ];
  return (
    <Step title="Set the aim and rules" actions={<RunButton isMain />}>
      {reason && (
        <p class="notice">
          {reason} <Link to={state.seen ? 'reading' : 'files'}>Go there</Link>
        </p>
      )}
      <Notice tone="warn" lines={state.losses} />
      {round.promised && (
        <p class="notice" data-tone="accent">
          A result is published, so people keep their places or move up.{' '}
          <button type="button" class="link" onClick={unpublish}>
            Place everyone afresh instead
          </button>
        </p>
      )}
      <TitleField />
      <Figures
        figures={[
          ['Applicants', applicants],
          ['Did not reply', silent.length, 'warn'],
          ['Seats wanted', wanted],
          ['Seats', seats, seats < wanted ? 'bad' : undefined],
        ]}
      />
      <div class="columns">
        <AimCard round={round} />
        <DemandChart round={round} />
      </div>
      <Views
        key="views"
        views={{
          Rules: () => <RuleList round={round} />,
          'Seats and minimums': () => <SeatTable round={round} />,
          'Did not reply':
            silent.length > 0 && (() => <Listing label="Without a reply" items={silent} columns={silentColumns} />),
        }}
      />
      <Edits />
    </Step>
  );
}
