/** Step 2: how the files were read, and the ways to correct that. */
import { Editor } from '../editor/editor.tsx';
import { Questions } from '../parts/questions.tsx';
import { Warnings } from '../parts/warnings.tsx';
import { Step } from '../parts/widgets.tsx';
import { Fragment, h, type VNode } from '../preact.ts';
import type { Instance, List } from '../round/api.ts';
import { seatsOf } from '../round/plan.ts';
import { state, type Trouble } from '../round/state.ts';
import { figure } from '../words.ts';

const [EXAMPLES, CHOICES_SHOWN] = [3, 8];

export function ReadingStep(): VNode {
  const { imported, unread } = state;
  return (
    <Step id="reading" title="2. Confirm the reading">
      <Editor />
      {unread && <Unread {...unread} />}
      <Questions questions={(imported ?? unread)?.questions ?? []} isAssumed={imported !== undefined} />
      {imported && <Warnings warnings={imported.warnings} />}
      {imported && <Examples instance={imported.instance} />}
    </Step>
  );
}

function Unread({ details, questions }: Trouble): VNode {
  return (
    <>
      <h3 id="unread" tabIndex={-1}>
        {questions.length > 0 ? 'A question about the files' : 'The files cannot be read this way'}
      </h3>
      {details.length > 0 && (
        <ul class="notice">
          {details.map((detail) => (
            <li>{detail}</li>
          ))}
        </ul>
      )}
    </>
  );
}

function Examples({ instance }: { instance: Instance }): VNode {
  const [applicants, places] = [Object.keys(instance.left), Object.keys(instance.right)];
  const seats = places.reduce((sum, place) => sum + seatsOf(instance, place), 0);
  return (
    <div class="columns">
      <div>
        <h3>{figure(applicants.length)} applicants, such as</h3>
        <ul>
          {applicants.slice(0, EXAMPLES).map((id) => (
            <li>
              {id}: {listText(instance.left[id])}
            </li>
          ))}
        </ul>
      </div>
      <div>
        <h3>
          {figure(places.length)} places with {figure(seats)} seats, such as
        </h3>
        <ul>
          {places.slice(0, EXAMPLES).map((id) => (
            <li>
              {id} takes {seatsOf(instance, id)}: {listText(instance.right[id])}
            </li>
          ))}
        </ul>
      </div>
    </div>
  );
}

function listText(list: List): string {
  const ranked = list
    .slice(0, CHOICES_SHOWN + 1)
    .flatMap((entry, place) => [entry].flat().map((id, inTie) => `${inTie > 0 ? ' = ' : place > 0 ? ' > ' : ''}${id}`));
  return ranked.slice(0, CHOICES_SHOWN).join('') + (ranked.length > CHOICES_SHOWN ? ' …' : '') || 'nobody';
}
