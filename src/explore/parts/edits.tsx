/** What has been changed and not yet run. */
import { h, type VNode } from '../preact.ts';
import { undoEdit } from '../work/editing.ts';
import { state } from '../work/state.ts';
import { Card } from './widgets.tsx';

export function Edits(): VNode | null {
  const { edits } = state;
  if (edits.length === 0) return null;
  return (
    <Card title="Changes for the next run">
      <ul class="entries">
        {edits.map(({ text }, at) => (
          <li>
            <span>{text}</span>
            {at === edits.length - 1 && (
              <button type="button" class="link" onClick={undoEdit}>
                Undo
              </button>
            )}
          </li>
        ))}
      </ul>
    </Card>
  );
}
