/** What is asked of each place, against its seats. */
import { type Demand, demandOf } from '../../../round/describing/figures.ts';
import type { Round } from '../../../round/round.ts';
import { Chart, ChartRow, percent } from '../../parts/chart.tsx';
import { Badge, Card } from '../../parts/widgets.tsx';
import { Component, h, type VNode } from '../../preact.ts';
import { remembered } from '../../remembered.ts';
import { figure } from '../../words.ts';

const MOST_PLACES = 20;

export const demandIn = remembered((round: Round) => demandOf(round));
const mostWantedFirst = remembered((round: Round) =>
  demandIn(round).toSorted((a, b) => b.first - b.seats - (a.first - a.seats)),
);

export class DemandChart extends Component<{ round: Round }, { showsAll?: boolean }> {
  override render({ round }: { round: Round }): VNode {
    const all = mostWantedFirst(round);
    const { showsAll } = this.state;
    const shown = showsAll ? all : all.slice(0, MOST_PLACES);
    const longest = shown.reduce((most, { listed, seats }) => Math.max(most, listed, seats), 0);
    return (
      <Card title="Demand against seats">
        <p>
          <small>
            <span class="key bar" />
            First choice
            <span class="key bar soft" />
            Any choice
            <span class="key tick" />
            Seats
          </small>
        </p>
        <Chart>
          {shown.map((demand) => (
            <ChartRow key={demand.place} label={demand.place} value={badgeOf(demand)}>
              <span class="bar soft" style={{ width: percent(demand.listed, longest) }} />
              <span class="bar" style={{ width: percent(demand.first, longest) }} />
              <span class="tick" style={{ left: percent(demand.seats, longest) }} />
              <span class="unseen">On {figure(demand.listed)} lists. First choices:</span>
            </ChartRow>
          ))}
        </Chart>
        {all.length > MOST_PLACES && (
          <button type="button" class="link" onClick={() => this.setState({ showsAll: !showsAll })}>
            {showsAll ? `Show the ${MOST_PLACES} most wanted` : `Show all ${figure(all.length)} places`}
          </button>
        )}
      </Card>
    );
  }
}

function badgeOf({ seats, minimum, first, listed }: Demand): VNode {
  if (listed < minimum) return <Badge tone="bad">Too few</Badge>;
  return (
    <Badge tone={first > seats ? 'warn' : 'plain'}>
      {figure(first)} for {figure(seats)}
    </Badge>
  );
}
