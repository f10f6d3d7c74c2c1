/** The service's questions about the files. */
import type { Question } from '../../../formats/problem.ts';
import { offersRule } from '../../../round/questions.ts';
import { openEditor } from '../../editor/drafts.ts';
import { isFieldOf } from '../../editor/mapping/fields.ts';
import { Card } from '../../parts/widgets.tsx';
import { h, type VNode } from '../../preact.ts';
import { answer } from '../../work/importing.ts';
import { ALL_SLOTS, exchanged, type Slot } from '../../work/slots.ts';
import { state } from '../../work/state.ts';

/** If `isAssumed`, the files have been read by the first option of each. */
export function Questions({ questions, isAssumed }: { questions: readonly Question[]; isAssumed: boolean }): VNode {
  return (
    <Card title={questions.length > 1 ? 'Questions about the files' : 'A question about the files'}>
      {questions.map((question) => (
        <fieldset class="question">
          <legend>
            {question.text} <small>{state.files[question.file as Slot]?.name}</small>
          </legend>
          {question.options.map(({ label, fields }, index) => (
            <button type="button" onClick={() => answer(question.file, fields)}>
              {label}
              {isAssumed && index === 0 && !offersRule(question) && ' (assumed)'}
            </button>
          ))}
          <button type="button" onClick={() => openEditor(subjectOf(question))}>
            None of these
          </button>
        </fieldset>
      ))}
    </Card>
  );
}

/** A question names the file as it was sent. Only its fields tell which sheet of a workbook it is about. */
function subjectOf({ file, options }: Question): Slot {
  const { read = {}, fields = {} } = state.seen ?? {};
  const names = options.flatMap((option) => Object.keys(option.fields));
  const isSheet = (slot: Slot): boolean => read[slot] !== undefined && !state.files[exchanged(slot, fields)];
  const sheet = ALL_SLOTS.find((slot) => isSheet(slot) && names.every((name) => isFieldOf(slot, name)));
  return sheet ?? exchanged(file as Slot, fields);
}
