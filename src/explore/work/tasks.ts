/** Runs the page's requests: progress, cancelling, the API key, and what went wrong. */
import { linesOf } from '../../round/messages.ts';
import { Refused } from '../../round/service.ts';
import { Api } from './api.ts';
import { type Trouble, update } from './state.ts';

const FAILED = 'That did not work';

const running = new Map<AbortController, string>();
const waitingForKey: (() => Promise<void>)[] = [];
let key = '';
let lastInQueue = Promise.resolve();

export function cancelAll(): void {
  cancelAllBut();
}

export function cancelAllBut(...spared: string[]): void {
  for (const [controller, activity] of running) if (!spared.includes(activity)) controller.abort();
  waitingForKey.length = 0;
}

export function continueWithKey(given: string): void {
  key = given.trim();
  update({ needsKey: false });
  for (const retry of waitingForKey.splice(0)) lastInQueue = lastInQueue.then(retry);
}

/** As `runTask`, once those before it in this queue have ended. So a run starts from every change that was made. */
export function runInTurn(activity: string, work: (api: Api) => Promise<void>): Promise<void> {
  const before = lastInQueue;
  lastInQueue = runTask(activity, async (api, signal) => {
    await before;
    signal.throwIfAborted();
    await work(api);
  });
  return lastInQueue;
}

export async function runTask(activity: string, work: (api: Api, signal: AbortSignal) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  running.set(controller, activity);
  update({ activities: [...running.values()], trouble: undefined });
  try {
    await work(new Api(key, controller.signal), controller.signal);
  } catch (error) {
    if (controller.signal.aborted) return;
    if (error instanceof Refused && error.problem.code === 'unauthorized') {
      waitingForKey.push(() => runTask(activity, work));
      update({ needsKey: true, trouble: key ? troubleOf(error) : undefined }, 'key');
    } else update({ trouble: troubleOf(error as Error) }, 'trouble');
  } finally {
    running.delete(controller);
    update({ activities: [...running.values()] });
  }
}

export function troubleOf(error: Error): Trouble {
  if (!(error instanceof Refused)) return { title: FAILED, details: [error.message], questions: [] };
  const { code, title, questions = [] } = error.problem;
  // A question says all that its refusal does, unless there are cells to mend.
  const details = linesOf(error.problem).filter((line) => !questions.some(({ text }) => line.includes(text)));
  return {
    title: code === 'infeasible' ? 'The rules cannot all be kept' : code.startsWith('invalid') ? FAILED : title,
    details,
    questions,
  };
}
