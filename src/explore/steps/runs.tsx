/** Every run so far, to compare with the current one or to go back to. */
import { choiceNumber } from '../../round/round.ts';
import { AIMS } from '../../round/solving/aim-table.ts';
import { Comparison } from '../parts/comparison.tsx';
import { type Column, Listing } from '../parts/listing.tsx';
import { RunButton, Step } from '../parts/step.tsx';
import { Badge, Card } from '../parts/widgets.tsx';
import { Component, Fragment, h, type VNode } from '../preact.ts';
import { remembered } from '../remembered.ts';
import { figure } from '../words.ts';
import { restoreRun } from '../work/running.ts';
import { type KeptRun, runNumbered, state } from '../work/state.ts';

const MOST_CHANGES = 3;
const TIMES = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

const latestFirst = remembered((runs: readonly KeptRun[]) => runs.toReversed());
const countsOf = remembered(({ round, result: { pairs } }: KeptRun) => ({
  placed: new Set(pairs.map(({ left }) => left)).size,
  all: Object.keys(round.instance.left).length,
  first: pairs.filter(
    ({ left, right }) => round.instance.left[left].length > 0 && choiceNumber(round.instance, left, right) === 1,
  ).length,
}));

export class RunsStep extends Component<{ run: KeptRun }, { other?: number }> {
  override render({ run }: { run: KeptRun }): VNode {
    const other = runNumbered(this.state.other ?? (run.number > 1 ? run.number - 1 : state.runs.length));
    const columns: Column<KeptRun>[] = [
      { title: 'Run', value: ({ number }) => number },
      {
        title: 'What it was',
        cell: (each) => (
          <>
            {description(each)}
            {each !== run && this.#actions(each)}
          </>
        ),
      },
      {
        title: 'Placed',
        value: (each) => countsOf(each).placed,
        cell: (each) => `${figure(countsOf(each).placed)}\u00a0of\u00a0${figure(countsOf(each).all)}`,
      },
      { title: 'First choices', value: (each) => countsOf(each).first },
    ];
    return (
      <Step title="Compare runs" actions={<RunButton />}>
        {state.edits.length > 0 && <p class="notice">Restoring a run drops the changes that have not been run yet.</p>}
        <div class="card">
          <Listing label="Runs" items={latestFirst(state.runs)} columns={columns} />
        </div>
        {other && other !== run ? (
          <Card title={`From run ${other.number} to run ${run.number}`}>
            <Comparison earlier={other} later={run} />
          </Card>
        ) : (
          <p class="quiet">Change the aim or a rule and run again, to see who gains and who loses.</p>
        )}
      </Step>
    );
  }

  #actions(run: KeptRun): VNode {
    const { number } = run;
    return (
      <div class="actions">
        <button
          type="button"
          class="link"
          aria-label={`Compare with run ${number}`}
          onClick={() => this.setState({ other: number })}
        >
          Compare
        </button>
        <button type="button" class="link" aria-label={`Restore run ${number}`} onClick={() => restoreRun(run)}>
          Restore
        </button>
      </div>
    );
  }
}

function description({ round, number, time, changes }: KeptRun): VNode {
  const more = changes.length - MOST_CHANGES;
  return (
    <>
      {round.promised ? 'Late changes' : round.objectives ? 'Its own objectives' : AIMS[round.aim].title}{' '}
      {number === state.published && <Badge tone="good">Published</Badge>}{' '}
      {number === state.current && <Badge tone="accent">Current</Badge>}
      <div>
        <small>
          {TIMES.format(time)}. {changes.slice(0, MOST_CHANGES).join(' ')} {more > 0 && `And ${more} more.`}
        </small>
      </div>
    </>
  );
}
