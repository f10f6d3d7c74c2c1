/**
 * Several columns may tell the applicants apart equally well. Programs rely on which of them is taken, so that goes by
 * a fixed rule and by words of its own, while the measure and its labels are free to improve.
 */
import { wordsOf } from '../../text/ordinals.ts';
import type { Candidate } from './candidate.ts';
import type { Column } from './sample.ts';

const WORDS =
  'your|full|first|last|what|is|the|of|code|number|no|address|username|login|nom|nombre|naam|nome|forename|surname|' +
  'vorname|nachname|prénom|voornaam|achternaam|student|applicant|resident|pupil|candidate|person|people|member|mentee|' +
  'participant|respondent|agent|left|man|men|woman|women|child|schüler|élève|étudiant|estudiante|alumno|postulante|leerling';
const NAMES_PEOPLE = new RegExp(`(?:^| )(?:name|e-?mail|id) |^(?:(?:${WORDS})s? )+$`);

/**
 * The only column whose label names people or, if none does, the first. Applications go by the first of those that do.
 * Nothing if the rule does not decide.
 */
export function usualIdsOf({ frame, layout, side, ids, choices }: Candidate): Column | undefined {
  if (!frame.hasHeader || side !== 'left') return undefined;
  const columns = frame.columns.filter(
    (each) =>
      each.filled > 0 && each.kind !== 'time' && !choices.includes(each) && !(layout === 'long' && each.isSerial),
  );
  const [first] = columns;
  const [usual = first, another] = columns.filter(({ label }) =>
    NAMES_PEOPLE.test(`${wordsOf(label.text).join(' ')} `),
  );
  if (!usual || (layout !== 'long' && usual.index > choices[0].index)) return undefined;
  if (usual !== first && first.kind !== 'number' && !ids.includes(usual)) return undefined;
  const [own, best] = [[usual], ids].map((each) => frame.repeatsOfIds(each));
  const isHalf = ids.length > 1 && ids.includes(usual);
  const fits =
    layout === 'long' ? !isHalf && own.repeated === best.repeated : !another && own.repeated <= best.repeated;
  return fits && own.missing === 0 ? usual : undefined;
}
