/** Changes after people have been told of a result. */
import type { Round } from '../../round/round.ts';
import { ChangeForm } from '../changes/form.tsx';
import { LATE_CHANGES } from '../changes/late.ts';
import { Edits } from '../parts/edits.tsx';
import { RunButton, Step } from '../parts/step.tsx';
import { Card, Views } from '../parts/widgets.tsx';
import { Component, h, type VNode } from '../preact.ts';
import { publish } from '../work/running.ts';
import { type KeptRun, state } from '../work/state.ts';

interface Props {
  readonly run: KeptRun;
  readonly round: Round;
}

const TITLE = 'Late changes';

export class LateStep extends Component<Props, { isUntold?: boolean }> {
  override render({ run, round }: Props): VNode {
    const { published } = state;
    // Which run people know of decides both what they are promised and who must be told, so it is never assumed.
    if (published !== run.number && !this.state.isUntold) return this.#question(run);
    const forms = LATE_CHANGES.map((kind) => [
      kind.title,
      () => <ChangeForm kind={kind} round={round} verb="Make the change" />,
    ]);
    return (
      <Step title={TITLE} actions={<RunButton isMain />}>
        <p class="notice" data-tone="accent">
          People have been told of run {published}. Make the changes, and then fill the free seats: everyone keeps their
          place or moves up. If that cannot be done, the result says for whom.
        </p>
        <Views views={Object.fromEntries(forms)} />
        <Edits />
      </Step>
    );
  }

  #question(run: KeptRun): VNode {
    const { published } = state;
    const goOn = (): void => this.setState({ isUntold: true }, () => document.getElementById('step')?.focus());
    return (
      <Step title={TITLE} actions={<RunButton />}>
        <Card title={`Have people been told of run ${run.number}?`}>
          <p class="quiet">
            Once they have, you can withdraw someone, add a latecomer, change seats or move one person. The free seats
            are then filled with nobody worse off, and you get a list of whom to tell.
          </p>
          <div class="fields">
            <button type="button" class="primary" onClick={() => publish(run)}>
              Yes, they have been told
            </button>
            {published && (
              <button type="button" onClick={goOn}>
                No, they know only of run {published}
              </button>
            )}
          </div>
        </Card>
      </Step>
    );
  }
}
