import { refusalAt } from '../../../../formats/problem.ts';
import { counted } from '../../../../formats/text/wording.ts';

const LAP_SECONDS = 0.1;
/** The first are slow, while the code is being compiled. */
const LEAST_LAPS = 4;
/** The share of the time that the advised number of draws would take, so that it also fits on a busier day. */
const ADVISED_SHARE = 0.7;

/**
 * Gives a function to call after each draw. It refuses once the rest would not fit even at the best pace so far. The
 * pace is measured, since no formula knows the machine or how far down their lists the applicants will go.
 */
export function paceKeeper(draws: number, secondsLeft: () => number): (done: number) => void {
  const allowed = secondsLeft();
  let lapStart = { done: 0, left: allowed };
  let [laps, bestPace] = [0, Infinity];
  return (done) => {
    const left = secondsLeft();
    if (lapStart.left - left < Math.min(LAP_SECONDS, allowed / (4 * LEAST_LAPS))) return;
    bestPace = Math.min(bestPace, (lapStart.left - left) / (done - lapStart.done));
    lapStart = { done, left };
    if (++laps < LEAST_LAPS || done === draws || (draws - done) * bestPace <= left) return;
    const pace = (allowed - left) / done;
    const advised = Math.max(1, Math.floor(Number(((ADVISED_SHARE * allowed) / pace).toPrecision(2))));
    throw refusalAt(
      'time-limit',
      '/draws',
      `${counted(draws, 'draw')} would take about ${counted(Math.ceil(draws * pace), 'second')}, which passes the time limit. ` +
        `Set "draws" to ${advised}, which would finish. For more, add up the counts of several requests with different seeds.`,
    );
  };
}
