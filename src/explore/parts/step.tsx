/** The frame of the step that is shown: its heading and main actions, which stay in view, and what went wrong. */
import { type ComponentChildren, h, type VNode } from '../preact.ts';
import { runRound } from '../work/running.ts';
import { goTo, type StepName, state } from '../work/state.ts';
import { continueWithKey } from '../work/tasks.ts';
import { Card } from './widgets.tsx';

interface Props {
  readonly title: string;
  readonly actions?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Step({ title, actions, children }: Props): VNode {
  const { trouble, needsKey } = state;
  return (
    <section class="step" aria-labelledby="step">
      <div class="step-top">
        <h2 id="step" tabIndex={-1}>
          {title}
        </h2>
        {actions}
      </div>
      {trouble && (
        <div id="trouble" class="notice" data-tone="bad" role="alert" tabIndex={-1}>
          <h3>{trouble.title}</h3>
          {trouble.details.map((detail) => (
            <p>{detail}</p>
          ))}
        </div>
      )}
      {needsKey && <KeyForm />}
      {children}
    </section>
  );
}

/** Nothing, until there is a round. */
export function RunButton({ isMain }: { isMain?: boolean }): VNode | undefined {
  const { round, runs } = state;
  return (
    round && (
      <button
        type="button"
        class={isMain ? 'primary' : undefined}
        aria-keyshortcuts="Control+Enter"
        title="Ctrl+Enter"
        onClick={() => runRound()}
      >
        {round.promised ? 'Fill the free seats' : runs.length > 0 ? 'Run again' : 'Run'}
      </button>
    )
  );
}

export function Link({ to, children }: { to: StepName; children: string }): VNode {
  return (
    <button type="button" class="link" onClick={() => goTo(to)}>
      {children}
    </button>
  );
}

function KeyForm(): VNode {
  const submit = (event: Event): void => {
    event.preventDefault();
    continueWithKey((document.getElementById('key') as HTMLInputElement).value);
  };
  return (
    <Card title="This server needs a key">
      <form class="fields" onSubmit={submit}>
        <label>
          API key <input type="password" id="key" autocomplete="off" pattern="\s*[!-~]+\s*" required />
        </label>
        <button type="submit" class="primary">
          Continue
        </button>
      </form>
    </Card>
  );
}
