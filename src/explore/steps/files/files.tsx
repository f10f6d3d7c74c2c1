/** Files, pasted cells, or an earlier run. */
import { RunButton, Step } from '../../parts/step.tsx';
import { Card } from '../../parts/widgets.tsx';
import { Fragment, h, type VNode } from '../../preact.ts';
import { EXAMPLE, loadExample, readFiles } from '../../work/importing.ts';
import { hasWork } from '../../work/keeping.ts';
import { obstacle, openRun } from '../../work/running.ts';
import type { Slot } from '../../work/slots.ts';
import { state } from '../../work/state.ts';
import { FileSlot, takeFrom } from './file-slot.tsx';

/** What most rounds have comes first. */
const SHOWN_SLOTS: readonly Slot[] = ['left', 'capacities', 'people', 'right', 'groups', 'leftCapacities'];
const TEMPLATES = { choices: 'template-choices.csv', seats: 'template-seats.csv' };
const EXAMPLE_FILES = { students: EXAMPLE.left, projects: EXAMPLE.right, 'their seats': EXAMPLE.capacities };

export function FilesStep(): VNode {
  const actions = (
    <>
      <button type="button" class="primary" disabled={!state.files.left} onClick={() => readFiles()}>
        Read the files
      </button>
      {!obstacle() && <RunButton />}
    </>
  );
  return (
    <Step title="Bring your files" actions={actions}>
      <p class="quiet">
        {state.round
          ? 'Files given here update this round, which keeps the rules that you set. For another round, choose “Forget it all”.'
          : 'Spreadsheets of choices go in, and who goes where comes out. Only the first is needed: Excel or CSV, as it is.'}
      </p>
      <div class="card">
        {SHOWN_SLOTS.map((slot) => (
          <FileSlot key={slot} slot={slot} />
        ))}
      </div>
      <div class="columns">
        <Card title="Carry on" hint="A saved run opens as it was, ready for late changes.">
          <div class="fields">
            <label class="button">
              Open a saved run
              <input type="file" accept=".json" onChange={({ currentTarget }) => takeFrom(currentTarget, openRun)} />
            </label>
          </div>
        </Card>
        <Card title="No files yet?">
          <p class="quiet">
            Templates: {downloads(TEMPLATES)}. The example: {downloads(EXAMPLE_FILES)}.
          </p>
          {!hasWork(state) && (
            <button type="button" onClick={loadExample}>
              Use an example
            </button>
          )}
        </Card>
      </div>
    </Step>
  );
}

function downloads(files: Readonly<Record<string, string>>): VNode[] {
  return Object.entries(files).map(([text, name], index) => (
    <>
      {index > 0 && ', '}
      <a href={`explore/${name}`} download>
        {text}
      </a>
    </>
  ));
}
