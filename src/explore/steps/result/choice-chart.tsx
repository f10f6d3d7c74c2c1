/** How many got their first choice, their second, and so on. */
import { ordinal } from '../../../formats/text/wording.ts';
import type { Report } from '../../../round/service.ts';
import { Chart, ChartRow, percent } from '../../parts/chart.tsx';
import { Card, type Tone } from '../../parts/widgets.tsx';
import { h, type VNode } from '../../preact.ts';
import { remembered } from '../../remembered.ts';
import { figure } from '../../words.ts';

const MOST_CHOICES = 8;

const seatsWithoutReply = remembered(({ applicants }: Report) =>
  applicants.reduce((sum, { listed, places }) => sum + (listed === 0 ? places.length : 0), 0),
);

export function ChoiceChart({ report }: { report: Report }): VNode {
  const { choices, unlisted, unplaced } = report.summary;
  const later = choices.slice(MOST_CHOICES).reduce((sum, count) => sum + count, 0);
  const others: [string, number, Tone][] = [
    [`${ordinal(MOST_CHOICES + 1)} or later`, later, 'accent'],
    ['Not on their list', unlisted - seatsWithoutReply(report), 'warn'],
    ['Placed, no reply', seatsWithoutReply(report), 'warn'],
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
      <Chart>
        {bars.map(([label, count, tone]) => (
          <ChartRow label={label} value={figure(count)}>
            <span class="bar" data-tone={tone} style={{ width: percent(count, longest) }} />
          </ChartRow>
        ))}
      </Chart>
    </Card>
  );
}
