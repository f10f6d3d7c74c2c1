/** Everyone for whom two runs differ, and the places whose rosters do. */

import { inWords } from '../../formats/text/wording.ts';
import { type Change, changesBetween, EFFECTS, type Effect, rosterChanges } from '../../round/describing/compare.ts';
import { Fragment, h, type VNode } from '../preact.ts';
import { remembered } from '../remembered.ts';
import { saveTable } from '../work/downloads.ts';
import type { KeptRun } from '../work/state.ts';
import { detailColumns } from './detail-columns.ts';
import { Listing } from './listing.tsx';
import { Badge, Figures, type Tone } from './widgets.tsx';

const MOST_NAMED = 10;
const SHOWN_AS: Readonly<Record<Effect, readonly [words: string, tone: Tone]>> = {
  gained: ['Better off', 'good'],
  lost: ['Worse off', 'bad'],
  moved: ['Moved, as good', 'warn'],
  new: ['New', 'accent'],
  withdrawn: ['Withdrew', 'plain'],
};

const EFFECT_COLUMN = {
  title: 'Change',
  value: ({ effect }: Change) => SHOWN_AS[effect][0],
  cell: ({ effect }: Change) => <Badge tone={SHOWN_AS[effect][1]}>{SHOWN_AS[effect][0]}</Badge>,
};

const between = remembered((earlier: KeptRun) =>
  remembered((later: KeptRun) => {
    const changes = changesBetween(earlier, later);
    return { changes, rosters: rosterChanges(changes) };
  }),
);

export function Comparison({ earlier, later }: { earlier: KeptRun; later: KeptRun }): VNode {
  const { changes, rosters } = between(earlier)(later);
  if (changes.length === 0) return <p>Nothing has changed for anyone.</p>;
  const columnsWith = (details: number): { title: string; value(change: Change): string }[] => [
    { title: 'Applicant', value: ({ id }) => id },
    EFFECT_COLUMN,
    { title: 'Before', value: ({ from, effect }) => from.join(', ') || (effect === 'new' ? '' : 'No place') },
    { title: 'Now', value: ({ to, effect }) => to.join(', ') || (effect === 'withdrawn' ? '' : 'No place') },
    ...detailColumns([later.round.details, earlier.round.details], details),
  ];
  const save = (): void => {
    const columns = columnsWith(Infinity);
    const rows = changes.map((change) => columns.map(({ value }) => value(change)));
    saveTable(`changes from run ${earlier.number} to ${later.number}`, [columns.map(({ title }) => title), ...rows]);
  };
  const figures = EFFECTS.map((effect) => {
    const [words, tone] = SHOWN_AS[effect];
    return [words, changes.filter((change) => change.effect === effect).length, tone] as const;
  });
  return (
    <>
      <Figures figures={figures.filter(([words, count]) => count > 0 || words === SHOWN_AS.lost[0])} />
      <Listing label="Changes" items={changes} columns={columnsWith(1)} />
      <div class="fields">
        <button type="button" onClick={save}>
          Download this list
        </button>
      </div>
      <details>
        <summary>Places whose rosters changed ({rosters.length})</summary>
        <Listing
          label="Changed rosters"
          items={rosters}
          columns={[
            { title: 'Place', value: ({ place }) => place },
            { title: 'Joined', value: (roster) => inWords(roster.joined, MOST_NAMED) },
            { title: 'Left', value: (roster) => inWords(roster.left, MOST_NAMED) },
          ]}
        />
      </details>
    </>
  );
}
