/** Runs the page's requests: progress, cancelling, the API key, and what went wrong. */

import { inPlainWords } from '../words.ts';
import { Api, ProblemError } from './api.ts';
import { type Trouble, update } from './state.ts';

const FAILED = 'That did not work';

const running = new Map<AbortController, string>();
const waitingForKey: (() => void)[] = [];
let key = '';

export function cancelAll(): void {
  for (const controller of running.keys()) controller.abort();
  waitingForKey.length = 0;
}

export function continueWithKey(given: string): void {
  key = given.trim();
  update({ needsKey: false });
  for (const retry of waitingForKey.splice(0)) retry();
}

export async function runTask(activity: string, work: (api: Api) => Promise<void>): Promise<void> {
  const controller = new AbortController();
  running.set(controller, activity);
  update({ activities: [...running.values()], trouble: undefined });
  try {
    await work(new Api(key, controller.signal));
  } catch (error) {
    if (controller.signal.aborted) return;
    if (error instanceof ProblemError && error.problem.code === 'unauthorized') {
      waitingForKey.push(() => runTask(activity, work));
      update({ needsKey: true, trouble: key ? troubleOf(error) : undefined }, 'key');
    } else update({ trouble: troubleOf(error as Error) }, 'trouble');
  } finally {
    running.delete(controller);
    update({ activities: [...running.values()] });
  }
}

export function troubleOf(error: Error): Trouble {
  if (!(error instanceof ProblemError)) return { title: FAILED, details: [error.message], questions: [] };
  const { code, title, detail, errors = [], questions = [] } = error.problem;
  const faults = code === 'infeasible' || errors.length === 0 ? [detail] : errors.map((fault) => fault.detail);
  // A question says all that its refusal does, unless there are cells to mend.
  const details = faults.filter((fault) => !questions.some(({ text }) => fault.includes(text))).map(inPlainWords);
  return {
    title: code.startsWith('invalid') ? FAILED : title,
    details,
    questions,
  };
}
