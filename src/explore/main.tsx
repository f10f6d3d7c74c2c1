/** The page: its list of steps, the one that is shown, and what comes over them. */
import { Fragment, h, render, type VNode } from './preact.ts';
import { type Outline, outline } from './steps/outline.tsx';
import { forgetWork, hasWork, resumeWork } from './work/keeping.ts';
import { describeRun, runRound } from './work/running.ts';
import { goTo, STEPS, type State, type StepName, state, update, watch } from './work/state.ts';
import { cancelAll } from './work/tasks.ts';

const MARKS = { done: ['✓', 'good'], 'needs attention': ['!', 'warn'] } as const;
const KEEPING = {
  done: 'Your work is kept in this browser only.',
  busy: 'Keeping your work in this browser…',
  failed: 'This browser could not keep your work. Save the run before you leave.',
};

function Page(): VNode {
  const { dialog, activities } = state;
  const steps = outline();
  const shown = steps[state.step].view ? state.step : 'files';
  return (
    <>
      <header>
        <h1>
          <img src="explore/icon.svg" alt="" width={26} height={26} /> Who goes where
        </h1>
        <nav aria-label="Steps">
          <ol>
            {STEPS.map((name) => (
              <StepLink name={name} isShown={name === shown} {...steps[name]} />
            ))}
          </ol>
        </nav>
      </header>
      <main>
        {steps[shown].view}
        {dialog && <Dialog {...dialog} />}
        <div class="progress" hidden={activities.length === 0}>
          <progress aria-labelledby="activity" />
          <span id="activity" role="status">
            {[...new Set(activities)].join(' ')}
          </span>
          <button type="button" onClick={cancelAll}>
            Cancel
          </button>
        </div>
      </main>
      <footer aria-busy={state.keeping === 'busy'}>
        {!hasWork(state) && state.keeping === 'busy' && <p>Removing your work from this browser…</p>}
        {hasWork(state) && (
          <p>
            {KEEPING[state.keeping]}{' '}
            <button type="button" class="link" onClick={askToForget}>
              Forget it all
            </button>
          </p>
        )}
        <p>
          Files go only to this server, which keeps nothing. <a href="docs">API</a>
        </p>
      </footer>
    </>
  );
}

function StepLink({ name, isShown, title, view, line, status }: Outline & { name: StepName; isShown: boolean }): VNode {
  const [mark, tone] = status ? MARKS[status] : [STEPS.indexOf(name) + 1];
  return (
    <li>
      <button type="button" disabled={!view} aria-current={isShown ? 'step' : undefined} onClick={() => goTo(name)}>
        <span class="mark" data-tone={tone} aria-hidden="true">
          {mark}
        </span>
        <span>
          {title}
          {status && <span class="unseen">, {status}</span>}
        </span>
        {line && <small>{line}</small>}
      </button>
    </li>
  );
}

function askToForget(): void {
  const body = (
    <>
      <p>The files, the rules and every run are removed from this browser. What you have downloaded stays.</p>
      <button type="button" class="primary" onClick={forgetWork}>
        Forget it, and start again
      </button>
    </>
  );
  update({ dialog: { title: 'Forget this round?', body } });
}

function showModal(dialog: HTMLDialogElement | null): void {
  dialog?.showModal();
}

function Dialog({ title, body }: NonNullable<State['dialog']>): VNode {
  return (
    <dialog ref={showModal} aria-labelledby="dialog-title" onClose={() => update({ dialog: undefined })}>
      <form method="dialog" class="dialog-top">
        <h2 id="dialog-title">{title}</h2>
        <button type="submit">Close</button>
      </form>
      {body}
    </dialog>
  );
}

function stepInAddress(): StepName | undefined {
  return STEPS.find((name) => location.hash === `#${name}`);
}

await resumeWork();
update({ step: stepInAddress() ?? (state.current ? 'result' : 'files') });
history.replaceState(null, '', `#${state.step}`);
watch(() => {
  render(<Page />, document.getElementById('page') as HTMLElement);
  if (stepInAddress() !== state.step) history.pushState(null, '', `#${state.step}`);
});
describeRun();

addEventListener('popstate', () => goTo(stepInAddress() ?? 'files', { dialog: undefined }));
addEventListener('beforeunload', (event) => {
  // Leaving now would lose the last change, or keep what was to be forgotten.
  if (state.keeping === 'busy') event.preventDefault();
});
addEventListener('keydown', (event) => {
  if (state.dialog) return;
  if (event.key === 'Escape') cancelAll();
  if (event.key === 'Enter' && (event.ctrlKey || event.metaKey) && state.round) {
    event.preventDefault();
    // Leaving a field hands in what was typed there.
    document.getElementById('step')?.focus();
    runRound();
  }
});
