/** Bar charts. They are tables, so a screen reader gets the numbers. */
import { demandOf } from '../../../round/describing/requests.ts';
import type { Round } from '../../../round/round.ts';
import type { Report } from '../../../round/service.ts';
import { Badge, Card, type Tone } from '../../parts/widgets.tsx';
import { Component, h, type VNode } from '../../preact.ts';
import { remembered } from '../../remembered.ts';
import { figure, ordinal } from '../../words.ts';

const MOST_CHOICES = 8;
const MOST_PLACES = 20;

const percent = (part: number, whole: number): string => `${(100 * part) / Math.max(whole, 1)}%`;

export function ChoiceChart({ summary: { choices, unlisted, unplaced } }: Report): VNode {
  const later = choices.slice(MOST_CHOICES).reduce((sum, count) => sum + count, 0);
  const others: [string, number, Tone][] = [
    [`${ordinal(MOST_CHOICES + 1)} or later`, later, 'accent'],
    ['Not on their list', unlisted, 'warn'],
    ['No place', unplaced, 'bad'],
  ];
  const bars = [
    ...choices
      .slice(0, MOST_CHOICES)
      .map((count, at) => [`${ordinal(at + 1)} choice`, count, at ? 'accent' : 'good'] as const),
    ...others.filter(([, count]) => count > 0),
  ];
  const longest = Math.max(...bars.map(([, count]) => count));
  return (
    <Card title="What people got">
      <table class="chart">
        <tbody>
          {bars.map(([label, count, tone]) => (
            <tr>
              <th scope="row">
                <div>{label}</div>
              </th>
              <td>
                <div class="track">
                  <span class="bar" data-tone={tone} style={{ width: percent(count, longest) }} />
                </div>
              </td>
              <td>{figure(count)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </Card>
  );
}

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
        <table class="chart">
          <tbody>
            {shown.map(({ place, seats, minimum, first, listed }) => (
              <tr key={place}>
                <th scope="row">
                  <div title={place}>{place}</div>
                </th>
                <td>
                  <div class="track">
                    <span class="bar soft" style={{ width: percent(listed, longest) }} />
                    <span class="bar" style={{ width: percent(first, longest) }} />
                    <span class="tick" style={{ left: percent(seats, longest) }} />
                    <span class="unseen">On {figure(listed)} lists. First choices:</span>
                  </div>
                </td>
                <td>
                  {listed < minimum ? (
                    <Badge tone="bad">Too few</Badge>
                  ) : (
                    <Badge tone={first > seats ? 'warn' : 'plain'}>
                      {figure(first)} for {figure(seats)}
                    </Badge>
                  )}
                </td>
              </tr>
            ))}
          </tbody>
        </table>
        {all.length > MOST_PLACES && (
          <button type="button" class="link" onClick={() => this.setState({ showsAll: !showsAll })}>
            {showsAll ? `Show the ${MOST_PLACES} most wanted` : `Show all ${figure(all.length)} places`}
          </button>
        )}
      </Card>
    );
  }
}
