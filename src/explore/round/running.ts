/** Running a plan, and taking the result away. */
import type { Api } from './api.ts';
import { TITLES } from './methods.ts';
import { hasReserves, hasRules, type Plan, requestOf } from './plan.ts';
import { readRunFile, writeRunFile } from './run-file.ts';
import { CLOSED_EDITOR, type Run, state, update } from './state.ts';
import { cancelAll, runTask } from './tasks.ts';

const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

const FOR_EVERYONE = ['most-placed', 'most-listed', 'left-cost'].map((type) => ({ type }));

type Solved = Pick<Run, 'verdict'> & { pairs: Iterable<Run['pairs'][number]> };

export function changePlan(change: Partial<Plan>): void {
  if (state.plan) update({ plan: { ...state.plan, ...change } });
}

/** For `report` and `explain`. */
export function requestWithResult({ plan, pairs }: Pick<Run, 'plan' | 'pairs'>): object {
  return { ...requestOf(plan), matching: { pairs } };
}

export function runPlan(plan: Plan): void {
  cancelAll();
  runTask('Placing the applicants…', async (api) => {
    const solved = await (['most-placed', 'lottery'].includes(plan.method) ? assigned : fairest)(api, plan);
    const pairs = Array.from(solved.pairs, ({ left, right }) => ({ left, right }));
    const report = await api.json('markets/report', requestWithResult({ plan, pairs }));
    const version = report.settings.find(({ name }) => name === 'Service version')?.value ?? '';
    update({ run: { ...solved, plan, pairs, version, report }, earlierRun: state.run, setAside: undefined }, 'result');
  });
}

async function assigned(api: Api, plan: Plan): Promise<Solved> {
  const { matching, proven, strategyProof, bound, boundOn, warnings } = await api.json('markets/assign', {
    ...requestOf(plan),
    objectives: plan.placesEveryone && !hasReserves(plan) ? FOR_EVERYONE : undefined,
    seed: plan.seed,
  });
  const wasCutShort = warnings.some(({ code }) => code === 'cut-short');
  const mostSeats = boundOn === 0 ? Number(bound) : undefined;
  return { pairs: matching.pairs, verdict: { proven, honestListsAreSafe: strategyProof, mostSeats, wasCutShort } };
}

async function fairest(api: Api, plan: Plan): Promise<Solved> {
  if (hasRules(plan)) throw new Error('That way to choose cannot keep these rules. Pick one of the first two.');
  const goal =
    plan.method === 'right-optimal' ? { objectives: [], prefer: 'right' } : { objectives: [{ type: plan.method }] };
  const { matching, proven } = await api.json('matchings/optimal', { instance: requestOf(plan).instance, ...goal });
  return { pairs: matching.pairs, verdict: { proven, honestListsAreSafe: false, wasCutShort: !proven } };
}

export function openRunFile(file: File): void {
  cancelAll();
  runTask('Opening the run…', async (api) => {
    const saved = readRunFile(await file.text());
    const run = { ...saved, report: await api.json('markets/report', requestWithResult(saved)) };
    const noFiles = { files: {}, answers: [], seen: undefined, unread: undefined, editor: CLOSED_EDITOR };
    update({ ...noFiles, imported: undefined, plan: saved.plan, run, earlierRun: state.run }, 'result');
  });
}

export function saveRunFile(run: Run): void {
  download('run.json', new Blob([writeRunFile(run)], { type: 'application/json' }));
}

export function saveReport(run: Run, kind: 'xlsx' | 'csv'): void {
  runTask('Writing the report…', async (api) => {
    const request = {
      ...requestWithResult(run),
      seed: run.plan.seed,
      method: TITLES.get(run.plan.method),
      explain: kind === 'xlsx',
    };
    download(`result.${kind}`, await api.file('markets/report', request, kind === 'xlsx' ? XLSX_TYPE : 'text/csv'));
  });
}

function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
