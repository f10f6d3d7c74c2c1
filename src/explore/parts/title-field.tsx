import { h, type VNode } from '../preact.ts';
import { state, update } from '../work/state.ts';

export function TitleField(): VNode {
  return (
    <label>
      Title of this round
      <input
        value={state.title}
        maxLength={256}
        placeholder="Such as: Year 9 electives"
        onInput={({ currentTarget }) => update({ title: currentTarget.value })}
      />
    </label>
  );
}
