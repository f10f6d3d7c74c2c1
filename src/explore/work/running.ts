/** Running the round, and moving among its runs. */
import { reportRequest } from '../../round/describing/requests.ts';
import { offersRule } from '../../round/questions.ts';
import { own } from '../../round/records.ts';
import type { Round, Run } from '../../round/round.ts';
import { openRunFile } from '../../round/saving/run-file.ts';
import { afresh, laterRound } from '../../round/solving/promise.ts';
import { solve } from '../../round/solving/solve.ts';
import { CLOSED_EDITOR, goTo, type KeptRun, NO_WORK, runNumbered, type State, state, update } from './state.ts';
import { cancelAll, runInTurn, runTask } from './tasks.ts';

const LONGER_BY = 3;
const PLACING = 'Placing the applicants…';
const WHICH_PROMISE =
  'Answer the question below. If people have not been told, press “Fill the free seats” again: they are then promised only what they had before this run.';

/** What must be done to the files before a run. */
export function obstacle(): string | undefined {
  const { files, imported } = state;
  if (!imported) return Object.values(files).some(Boolean) ? 'The files have not been read yet.' : undefined;
  return imported.questions.some(offersRule) ? 'A column looks like a rule. Say whether to use it.' : undefined;
}

export function runRound(effort?: number): void {
  const reason = obstacle();
  if (reason) {
    goTo(state.seen ? 'reading' : 'files', { trouble: { title: 'Before the run', details: [reason], questions: [] } });
    return;
  }
  // The promise of a saved later round is that of the run before it, which would let people lose what they gained.
  if (!effort && state.round?.promised && state.published === undefined && state.step !== 'late') {
    goTo('late', { trouble: { title: 'Before the run', details: [WHICH_PROMISE], questions: [] } });
    return;
  }
  if (state.activities.includes(PLACING)) return;
  runInTurn(PLACING, async ({ call }) => {
    const { round, edits, basis, published } = state;
    if (!round) return;
    const run = await solve(effort ? { ...round, effort } : round, call);
    const changes = [...edits.map(({ text }) => text), ...(effort ? ['Searched longer.'] : [])];
    // What was changed during the search stays, and shows as not yet run.
    const settled =
      state.round === round ? { round: run.round, edits: [] } : { edits: state.edits.slice(edits.length) };
    goTo('result', { ...withRun(run, { changes, basis, published }), ...settled, losses: [] });
    describeRun();
  });
}

/** Whether the round is still as it was for this run. Publishing the run is no change. */
export function isUpToDate(run: KeptRun): boolean {
  const { round, edits, basis, published } = state;
  return round === run.round || (published === run.number && edits.length === 0 && basis === run.basis);
}

export function searchLonger({ round }: Run): void {
  runRound((round.effort ?? 1) * LONGER_BY);
}

/** Fetches the report of the current run. If that fails, the run itself is still kept. */
export function describeRun(): void {
  const run = runNumbered(state.current);
  if (!run) return;
  runTask('Drawing up the result…', async ({ call }) => {
    const report = await call('report', reportRequest(run));
    if (run === runNumbered(state.current)) update({ report });
  });
}

export function openRun(file: File): void {
  cancelAll();
  runTask('Opening the run…', async ({ call }) => {
    const { run, report } = await openRunFile(await file.text(), call);
    const kept = withRun(run, { changes: [`Opened from ${file.name}.`] });
    goTo('result', {
      ...NO_WORK,
      ...kept,
      editor: CLOSED_EDITOR,
      round: run.round,
      title: run.round.title ?? '',
      withheld: run.round.withheld ?? [],
      onRosters: run.round.onRosters ?? [],
      report,
    });
  });
}

export function restoreRun(run: KeptRun): void {
  const { number, basis } = run;
  // Going back to what people were told does not untell them.
  const [round, published] = number === state.published ? [laterRound(run), number] : [run.round, run.published];
  const isOfOtherFiles = state.imported !== undefined && state.imported !== basis;
  const losses = isOfOtherFiles
    ? [`The lists are those of run ${number}. To use the files as they are now, read them again.`]
    : [];
  cancelAll();
  goTo('result', { current: number, round, basis, published, edits: [], losses, report: undefined });
  describeRun();
}

/** From now on, nobody is to be worse off than in this run. Changes made since are kept for the next. */
export function publish(run: KeptRun): void {
  const promising = (round: Round): Round => {
    const pairs = run.result.pairs.filter(({ left }) => own(round.instance.left, left));
    return laterRound({ ...run, round, result: { ...run.result, pairs } });
  };
  const edits = state.edits.map(({ text, before }) => ({ text, before: promising(before) }));
  update({ round: promising(state.round ?? run.round), edits, published: run.number }, 'step');
}

export function unpublish(): void {
  if (state.round) update({ round: afresh(state.round), published: undefined, edits: [] }, 'step');
}

function withRun(run: Run, about: Pick<KeptRun, 'changes' | 'basis' | 'published'>): Partial<State> {
  const number = state.runs.length + 1;
  return { runs: [...state.runs, { ...run, ...about, number, time: Date.now() }], current: number, report: undefined };
}
