/** Saying that a file was given in the wrong place. */
import { Select } from '../parts/controls.tsx';
import { Component, h, type VNode } from '../preact.ts';
import { exchangeFiles } from '../work/importing.ts';
import { ALL_SLOTS, SLOTS, type Slot } from '../work/slots.ts';

/** It waits for its button, since a keyboard passes through the other options on its way. */
export class PartOfFile extends Component<{ slot: Slot }, { chosen?: Slot }> {
  override render({ slot }: { slot: Slot }): VNode {
    const { chosen = slot } = this.state;
    return (
      <div class="fields">
        <Select
          label="This file has"
          value={chosen}
          options={ALL_SLOTS.map((each) => [each, SLOTS[each].title])}
          set={(to) => this.setState({ chosen: to })}
        />
        {chosen !== slot && (
          <button type="button" class="primary" onClick={() => exchangeFiles(slot, chosen)}>
            Move it there
          </button>
        )}
      </div>
    );
  }
}
