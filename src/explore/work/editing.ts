/** Changing the round. The service judges each change as it is made, so the page knows no rule about rules. */
import { linesOf, RoundError } from '../../round/messages.ts';
import type { Round } from '../../round/round.ts';
import { type Call, Refused } from '../../round/service.ts';
import { AIMS } from '../../round/solving/aim-table.ts';
import { aimsFor, withAim } from '../../round/solving/aims.ts';
import { checkRules } from '../../round/solving/solve.ts';
import { state, update } from './state.ts';
import { runInTurn } from './tasks.ts';

export type RoundChange = (round: Round) => Round;

/** Work on the files spares this activity, or a change would be lost in silence. */
export const CHECKING = 'Checking the change…';

/** For what cannot be wrong. */
export function edit(text: string, change: RoundChange): void {
  if (state.round) record(text, change(state.round));
}

/** `answer` hears why the change was not made, or nothing if it was. It hears nothing of one that is cancelled. */
export function editIfUsable(
  text: string,
  change: RoundChange,
  answer: (faults: readonly string[]) => void,
): Promise<void> {
  return runInTurn(CHECKING, async ({ call }) => {
    const before = state.round;
    if (!before) return;
    try {
      const faults = await faultsOf(withUsableAim(change(before)).round, call);
      // Where the rules were at odds already, it may take several changes to mend them.
      if (faults.length > 0 && (await faultsOf(before, call)).length === 0) return answer(faults);
      // The aim may have been set meanwhile.
      const { round, notes } = withUsableAim(change(state.round ?? before));
      record([text, ...notes].join(' '), round);
      if (faults.length > 0)
        update({ trouble: { title: 'The rules are still at odds', details: faults, questions: [] } });
      answer([]);
    } catch (error) {
      if (!(error instanceof RoundError)) throw error;
      answer([error.message]);
    }
  });
}

export function undoEdit(): void {
  const last = state.edits.at(-1);
  if (last) update({ round: last.before, edits: state.edits.slice(0, -1), trouble: undefined }, 'step');
}

export function withUsableAim(round: Round): { round: Round; notes: string[] } {
  const aims = aimsFor(round);
  if (aims.includes(round.aim)) return { round, notes: [] };
  const note = `The aim is now “${AIMS[aims[0]].title}”, since “${AIMS[round.aim].title}” does not suit these lists and rules.`;
  return { round: withAim(round, aims[0]), notes: [note] };
}

function record(text: string, round: Round): void {
  if (state.round) update({ round, edits: [...state.edits, { text, before: state.round }] });
}

async function faultsOf(round: Round, call: Call): Promise<string[]> {
  try {
    await checkRules(round, call);
    return [];
  } catch (error) {
    if (error instanceof RoundError) return [error.message];
    if (error instanceof Refused && /^(invalid-|infeasible)/.test(error.problem.code)) return linesOf(error.problem);
    throw error;
  }
}
