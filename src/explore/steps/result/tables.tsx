/** A result by applicant and by place, with the dialogs that they open. */
import { ordinal } from '../../../formats/text/wording.ts';
import { explainRequest } from '../../../round/describing/requests.ts';
import type { Run } from '../../../round/round.ts';
import type { Report } from '../../../round/service.ts';
import { detailColumns } from '../../parts/detail-columns.ts';
import { type Column, Listing } from '../../parts/listing.tsx';
import { Badge } from '../../parts/widgets.tsx';
import { Fragment, h, type VNode } from '../../preact.ts';
import { figure } from '../../words.ts';
import { update } from '../../work/state.ts';
import { runTask } from '../../work/tasks.ts';

export type Applicant = Report['applicants'][number];
type Place = Report['places'][number];
type Seats = Report['groups'][number];

/** Sorts after every choice, and before no place. */
const UNLISTED = Number.MAX_SAFE_INTEGER;

export function Applicants({ run, applicants }: { run: Run; applicants: readonly Applicant[] }): VNode {
  const columns: Column<Applicant>[] = [
    {
      title: 'Applicant',
      value: ({ id }) => id,
      cell: ({ id }) => (
        <button type="button" class="link" aria-label={`${id}: why this result`} onClick={() => showReasons(run, id)}>
          {id}
        </button>
      ),
    },
    { title: 'Place', value: ({ places }) => places.map(({ id }) => id).join(', ') },
    {
      title: 'Choice',
      value: ({ place, choice }) => choice ?? (place === null ? Infinity : UNLISTED),
      cell: choiceBadges,
    },
    ...detailColumns([run.round.details]),
  ];
  return (
    <>
      <small class="aside">Choose a name to see the reasons.</small>
      <Listing label="Applicants" items={applicants} columns={columns} />
    </>
  );
}

function choiceBadges({ places, capacity, listed }: Applicant): VNode {
  if (capacity === 0) return <Badge tone="plain">Withdrew</Badge>;
  if (places.length === 0) return <Badge tone="bad">{listed === 0 ? 'No place: no reply' : 'No place'}</Badge>;
  return (
    <>
      {places.map(({ choice }) => (
        <>
          {choice === null ? (
            <Badge tone="warn">{listed === 0 ? 'No reply' : 'Not on their list'}</Badge>
          ) : (
            <Badge tone={choice === 1 ? 'good' : 'accent'}>{ordinal(choice)}</Badge>
          )}{' '}
        </>
      ))}
      {places.length < capacity && <Badge tone="warn">{capacity - places.length} short</Badge>}
    </>
  );
}

function showReasons(run: Run, id: string): void {
  runTask('Finding the reasons…', async ({ call }) => {
    const { choices } = await call('explain', explainRequest(run, id));
    const body = (
      <Listing
        label="Choices"
        items={choices}
        columns={[
          { title: 'Choice', value: (choice) => choice.id },
          { title: 'Reason', cell: (choice) => choice.detail },
        ]}
      />
    );
    update({
      dialog: { title: `Why this result for ${id}`, body: choices.length > 0 ? body : <p>They chose no place.</p> },
    });
  });
}

const FILLED: Column<Seats> = {
  title: 'Filled',
  value: ({ filled }) => filled,
  cell: ({ filled, capacity }) => `${figure(filled)}\u00a0of\u00a0${figure(capacity)}`,
};
const FREE: Column<Seats> = { title: 'Free seats', value: ({ available }) => available };
const CUT_OFF: Column<Place> = {
  title: 'Lowest rank admitted',
  value: ({ ranks, cutoffRank }) => (ranks && cutoffRank) || Infinity,
  cell: ({ ranks, cutoffRank }) => ranks && cutoffRank,
};

export function Places({
  report: { places, groups },
  cancelled,
}: {
  report: Report;
  cancelled: readonly string[];
}): VNode {
  const columns: Column<Place>[] = [
    {
      title: 'Place',
      value: ({ id }) => id,
      cell: (place) => (
        <>
          <button type="button" class="link" onClick={() => showRoster(place)}>
            {place.id}
          </button>{' '}
          {cancelled.includes(place.id) && <Badge tone="bad">Cancelled</Badge>}
        </>
      ),
    },
    ...(groups.length > 0 ? [{ title: 'Supervisor or group', value: ({ group = '' }: Place) => group }] : []),
    FILLED,
    FREE,
    ...(places.some(({ ranks }) => ranks) ? [CUT_OFF] : []),
    { title: 'Waiting', value: ({ waiting }) => waiting.length },
  ];
  return <Listing label="Places" items={places} columns={columns} />;
}

export function Groups({ groups }: Report): VNode {
  const columns: Column<Seats>[] = [{ title: 'Supervisor or group', value: ({ id }) => id }, FILLED, FREE];
  return <Listing label="Supervisors" items={groups} columns={columns} />;
}

function showRoster({ id, admitted, waiting }: Place): void {
  const body = (
    <div class="columns">
      <Listing label="Roster" items={admitted} columns={[{ title: 'Admitted', value: (each) => each }]} />
      <Listing
        label="Waiting list"
        items={waiting.toSorted((a, b) => a.turn - b.turn)}
        columns={[
          { title: 'Turn', value: ({ turn }) => turn },
          { title: 'Waiting', value: (each) => each.id },
        ]}
      />
    </div>
  );
  update({ dialog: { title: id, body } });
}
