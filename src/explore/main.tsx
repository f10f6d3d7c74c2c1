/** The page: its steps, and what comes over them. */

import { Step } from './parts/widgets.tsx';
import { Fragment, h, render, type VNode } from './preact.ts';
import { drawWith, type State, state, type Trouble, update } from './round/state.ts';
import { cancelAll, continueWithKey } from './round/tasks.ts';
import { CompareStep } from './steps/compare.tsx';
import { DataStep } from './steps/data.tsx';
import { ReadingStep } from './steps/reading.tsx';
import { ResultStep } from './steps/result.tsx';
import { RulesStep } from './steps/rules.tsx';
import { SavingStep } from './steps/saving.tsx';

function Page(): VNode {
  const { seen, plan, run, earlierRun, trouble, needsKey, dialog, activities } = state;
  return (
    <>
      <DataStep />
      {(seen || (trouble && state.answers.length > 0)) && <ReadingStep />}
      {plan && <RulesStep plan={plan} />}
      {trouble && <TroubleBox trouble={trouble} />}
      {needsKey && <KeyForm />}
      {run && <ResultStep run={run} />}
      {run && <CompareStep run={run} earlier={earlierRun} />}
      {run && <SavingStep run={run} />}
      {dialog && <Dialog {...dialog} />}
      <div class="progress" hidden={activities.length === 0}>
        <progress aria-labelledby="activity" />
        <span id="activity" role="status">
          {activities.join(' ')}
        </span>
        <button type="button" onClick={cancelAll}>
          Cancel
        </button>
      </div>
    </>
  );
}

function TroubleBox({ trouble: { title, details } }: { trouble: Trouble }): VNode {
  return (
    <Step id="trouble" title={title}>
      {details.length > 0 && (
        <ul class="notice">
          {details.map((detail) => (
            <li>{detail}</li>
          ))}
        </ul>
      )}
    </Step>
  );
}

function KeyForm(): VNode {
  const submit = (event: Event): void => {
    event.preventDefault();
    continueWithKey((document.getElementById('key') as HTMLInputElement).value);
  };
  return (
    <Step id="access" title="This server needs a key">
      <form class="fields" onSubmit={submit}>
        <label>
          API key <input type="password" id="key" autocomplete="off" pattern="\s*[!-~]+\s*" required />
        </label>
        <button type="submit" class="primary">
          Continue
        </button>
      </form>
    </Step>
  );
}

function Dialog({ title, body }: NonNullable<State['dialog']>): VNode {
  return (
    <dialog aria-labelledby="dialog-title" onClose={() => update({ dialog: undefined })}>
      <form method="dialog" class="dialog-top">
        <h2 id="dialog-title">{title}</h2>
        <button type="submit">Close</button>
      </form>
      {body}
    </dialog>
  );
}

drawWith(() => {
  render(<Page />, document.querySelector('main') as HTMLElement);
  document.querySelector<HTMLDialogElement>('dialog:not([open])')?.showModal();
});
document.addEventListener('keydown', ({ key }) => {
  if (key === 'Escape' && !state.dialog) cancelAll();
});
