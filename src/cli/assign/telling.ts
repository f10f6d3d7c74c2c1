/** What `assign` says: of problems, of the result, and of whom to tell. */
import type { Fault, Problem, Question, Words } from '../../formats/problem.ts';
import { capitalised, counted, inWords, ordinal, quoted } from '../../formats/text/wording.ts';
import { type Change, changesBetween, EFFECTS, type Effect, rosterChanges } from '../../round/describing/compare.ts';
import { cancelledPlaces } from '../../round/describing/figures.ts';
import { wordsOf } from '../../round/messages.ts';
import { offersRule } from '../../round/questions.ts';
import { choiceNumber, isOnList, partnersBy, placesWantedBy, type Run, takesSeveral } from '../../round/round.ts';
import { tell } from '../terminal.ts';
import { FILE_FIELDS, flagOf, IMPORT_FIELDS, questionText } from './import-flags.ts';

const FLAGS: Readonly<Record<string, string>> = { tieBreak: 'lottery SEED', objectives: 'objective' };
const MOST_CHOICES_SHOWN = 6;
const HEADINGS: Readonly<Record<Effect, string>> = {
  gained: 'better off',
  lost: 'worse off',
  moved: 'moved to an equal choice',
  new: 'new',
  withdrawn: 'withdrawn',
};

export function inCommandWords(words: Words): string {
  const flags = words.settings?.map((field) => `--${FLAGS[field] ?? flagOf(field)}`);
  return flags?.length ? `${wordsOf(words)} See ${flags.join(' and ')}.` : wordsOf(words);
}

export function tellOfProblem(problem: Problem): void {
  tellOfFaults(problem);
  for (const question of problem.questions ?? []) tell(questionText(question, false));
}

/** Not those that only put one of its questions. An unknown name is told with its row as well as asked about. */
export function tellOfFaults(problem: Problem): void {
  const { code, errors = [], questions = [] } = problem;
  const asked = new Set(questions.flatMap(({ options }) => options.flatMap(({ fields }) => Object.keys(fields))));
  const isQuestion = ({ settings = [] }: Fault): boolean =>
    settings.some((each) => each !== 'unknownIds' && asked.has(each));
  if (code === 'infeasible' || errors.length === 0) tell(inCommandWords(problem));
  else for (const fault of errors) if (!isQuestion(fault)) tell(placeOf(fault, code) + inCommandWords(fault));
}

function placeOf({ pointer }: Fault, code: Problem['code']): string {
  const [, field = ''] = pointer.split('/');
  if (field === 'rules') return `At ${pointer}: `;
  const namesItsFile = code === 'unreadable-file' && FILE_FIELDS.includes(field);
  const isFlag = [...IMPORT_FIELDS, 'title', 'seed'].includes(field);
  return isFlag && !namesItsFile ? `--${flagOf(field)}: ` : '';
}

export function tellOfResult(run: Run): void {
  const { instance } = run.round;
  const { pairs, warnings } = run.result;
  for (const warning of warnings) tell(inCommandWords(warning));
  const placed = partnersBy('left', pairs);
  const unplaced = Object.keys(instance.left).filter((id) => !placed.has(id) && placesWantedBy(instance, id) > 0);
  const seats = takesSeveral(instance) ? ` in ${counted(pairs.length, 'seat')}` : '';
  tell(`Placed ${counted(placed.size, 'applicant')}${seats}, and left ${unplaced.length} without a place.`);
  if (pairs.length > 0 && !run.round.rules.couples?.length) tell(`Choices: ${choicesIn(run)}.`);
  if (unplaced.length > 0) tell(`No place: ${inWords(unplaced.map(quoted))}.`);
  const short = [...placed].filter(([id, places]) => places.length < placesWantedBy(instance, id));
  if (short.length > 0) tell(`Short of places: ${inWords(short.map(([id]) => quoted(id)))}.`);
  const cancelled = cancelledPlaces(run);
  if (cancelled.length > 0) tell(`Not running: ${inWords(cancelled.map(quoted))}.`);
}

function choicesIn({ round: { instance }, result }: Run): string {
  const labels = [...Array.from({ length: MOST_CHOICES_SHOWN }, (_, at) => ordinal(at + 1)), 'lower', 'not listed'];
  const counts = labels.map(() => 0);
  for (const { left, right } of result.pairs) {
    const choice = Math.min(choiceNumber(instance, left, right), MOST_CHOICES_SHOWN + 1);
    counts[isOnList(instance.left[left], right) ? choice - 1 : labels.length - 1]++;
  }
  return labels.flatMap((label, at) => (counts[at] > 0 ? `${label} ${counts[at]}` : [])).join(', ');
}

export function tellOfChanges(earlier: Run, later: Run): void {
  const changes = changesBetween(earlier, later);
  const those = (effect: Effect): Change[] => changes.filter((change) => change.effect === effect);
  const places = (ids: readonly string[]): string => ids.map(quoted).join(', ') || 'no place';
  tell(
    `\nSince the earlier run: ${EFFECTS.map((effect) => `${those(effect).length} ${HEADINGS[effect]}`).join(', ')}.`,
  );
  if (changes.length === 0) return;
  const lines = EFFECTS.flatMap(those).map(({ id, effect, from, to }) => {
    const move = [effect !== 'new' && `had ${places(from)}`, effect !== 'withdrawn' && `has ${places(to)}`];
    return `  ${quoted(id)} ${move.filter(Boolean).join(', and now ')}. ${capitalised(HEADINGS[effect])}.`;
  });
  tell(['Whom to tell:', ...lines].join('\n'));
  const rosters = rosterChanges(changes).map(({ place }) => place);
  if (rosters.length > 0) tell(`Rosters that changed: ${places(rosters)}.`);
}

/** They come last, where they are seen. */
export function tellOfAssumptions(questions: readonly Question[]): void {
  for (const [heading, some] of [
    [
      'Assumed. To change that, run again with the flags of another answer.',
      questions.filter((each) => !offersRule(each)),
    ],
    [
      'Left unused, though it looks like a rule. To use it, run again with the flags of an answer.',
      questions.filter(offersRule),
    ],
  ] as const)
    if (some.length > 0) tell([`\n${heading}`, ...some.map((question) => questionText(question, true))].join('\n'));
}
