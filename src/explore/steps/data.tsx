/** Step 1: files, pasted cells, or an earlier run. */
import { FileSlot, takeFrom } from '../parts/file-slot.tsx';
import { Step } from '../parts/widgets.tsx';
import { Fragment, h, type VNode } from '../preact.ts';
import { readFiles, useExample } from '../round/importing.ts';
import { openRunFile } from '../round/running.ts';
import { ALL_SLOTS } from '../round/slots.ts';
import { state } from '../round/state.ts';

const TEMPLATES = { choices: 'template-choices.csv', seats: 'template-seats.csv' };
const EXAMPLE = { students: 'students.csv', projects: 'projects.csv', 'their seats': 'seats.csv' };

export function DataStep(): VNode {
  return (
    <Step id="data" title="1. Bring the data">
      <div class="slots">
        {ALL_SLOTS.map((slot) => (
          <FileSlot slot={slot} />
        ))}
      </div>
      <div class="fields">
        <button type="button" class="primary" disabled={!state.files.left} onClick={() => readFiles()}>
          Read the files
        </button>
        <button type="button" onClick={useExample}>
          Use an example
        </button>
        <label class="button">
          Open a saved run
          <input type="file" accept=".json" onChange={({ currentTarget }) => takeFrom(currentTarget, openRunFile)} />
        </label>
      </div>
      <p class="quiet">
        Templates: {downloads(TEMPLATES)}. The example: {downloads(EXAMPLE)}.
      </p>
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
