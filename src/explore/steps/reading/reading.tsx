/** How the files were read, and the ways to correct that. */
import { counted } from '../../../formats/text/wording.ts';
import { placesRank, seatsOf } from '../../../round/round.ts';
import type { Instance, List } from '../../../round/service.ts';
import { Editor } from '../../editor/editor.tsx';
import { RunButton, Step } from '../../parts/step.tsx';
import { Card, Notice } from '../../parts/widgets.tsx';
import { Fragment, h, type VNode } from '../../preact.ts';
import { readFiles } from '../../work/importing.ts';
import { goTo, state } from '../../work/state.ts';
import { Questions } from './questions.tsx';
import { Spellings } from './spellings.tsx';
import { Warnings } from './warnings.tsx';

const [EXAMPLES, CHOICES_SHOWN] = [3, 8];

export function ReadingStep(): VNode {
  const { imported, unread, losses, answers } = state;
  const questions = (imported ?? unread)?.questions ?? [];
  const actions = imported && (
    <>
      <RunButton />
      <button type="button" class="primary" onClick={() => goTo('rules')}>
        Next
      </button>
    </>
  );
  return (
    <Step title="Check the reading" actions={actions}>
      {unread && unread.details.length > 0 && (
        <Card title="The files cannot be read this way">
          <Notice tone="bad" lines={unread.details} />
        </Card>
      )}
      {questions.length > 0 && <Questions questions={questions} isAssumed={imported !== undefined} />}
      {imported && <Notice tone="warn" lines={losses} />}
      {answers.length > 0 && (
        <p>
          <button type="button" class="link" onClick={() => readFiles(answers.slice(0, -1))}>
            Undo my last answer
          </button>
        </p>
      )}
      {imported && <Warnings warnings={imported.warnings} />}
      <Editor key="editor" />
      <Spellings key="spellings" />
      {imported && <Examples instance={imported.instance} />}
    </Step>
  );
}

function Examples({ instance }: { instance: Instance }): VNode {
  const [applicants, places] = [Object.keys(instance.left), Object.keys(instance.right)];
  const areRanking = placesRank({ instance, rules: {} });
  // Files without seats leave the round's as they are.
  const seated = instance.capacities?.right ? instance : (state.round?.instance ?? instance);
  const seats = places.reduce((sum, place) => sum + seatsOf(seated, place), 0);
  return (
    <div class="columns">
      <Card title={`${counted(applicants.length, 'applicant')}, such as`}>
        <ul>
          {applicants.slice(0, EXAMPLES).map((id) => (
            <li>
              {id}: {listText(instance.left[id])}
            </li>
          ))}
        </ul>
      </Card>
      <Card title={`${counted(places.length, 'place')} with ${counted(seats, 'seat')}, such as`}>
        <ul>
          {places.slice(0, EXAMPLES).map((id) => (
            <li>
              {id} takes {seatsOf(seated, id)}
              {areRanking && `: ${listText(instance.right[id])}`}
            </li>
          ))}
        </ul>
      </Card>
    </div>
  );
}

function listText(list: List): string {
  const ranked = list
    .slice(0, CHOICES_SHOWN + 1)
    .flatMap((entry, place) => [entry].flat().map((id, inTie) => `${inTie > 0 ? ' = ' : place > 0 ? ' > ' : ''}${id}`));
  return ranked.slice(0, CHOICES_SHOWN).join('') + (ranked.length > CHOICES_SHOWN ? ' …' : '') || 'none';
}
