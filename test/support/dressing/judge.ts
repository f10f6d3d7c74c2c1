/** Judges an import by its answers alone, as a person would who knows what the files mean. */
import { attempt } from '../answering.ts';

export const VERDICTS = [
  'at once',
  'after 1',
  'after 2',
  'after 3',
  'no way',
  'wrong with a warning',
  'wrong in silence',
];
const MOST_QUESTIONS = 3;
const MOST_ATTEMPTS = 80;
const MOST_JOINED_COLUMNS = 3;

/** The ways in which columns, alone or joined, give just these ids. Each is an id for every applicant. */
function namingsOf(names, ids) {
  const known = new Set(ids);
  const joined = (cells, columns) => columns.flatMap((column) => cells[column] || []).join(' ');
  const filled = [...names[0].keys()].filter((column) => names[0][column]);
  const begins = (columns) => ids.some((id) => id.startsWith(joined(names[0], columns)));
  const tried = [];
  let longest = [[]];
  for (let count = 0; count < MOST_JOINED_COLUMNS; count++) {
    longest = longest.flatMap((columns) => filled.map((column) => [...columns, column])).filter(begins);
    tried.push(...longest);
  }
  return tried
    .map((columns) => names.map((cells) => joined(cells, columns)))
    .filter((naming) => new Set(naming).size === names.length && naming.every((id) => known.has(id)));
}

const textOf = (list = []) => JSON.stringify(list.map((tie) => [tie].flat().sort()));

function faultUnder(naming, { applicants, places, hasRankings, hasSeats }, { left, right, capacities }) {
  const idOf = new Map([...applicants.map((each, at) => [each, naming[at]]), ...places.map((each) => [each, each.id])]);
  const differs = (agent, lists) =>
    textOf(lists[idOf.get(agent)]) !== textOf(agent.list.map((tie) => tie.map((each) => idOf.get(each))));
  const misread =
    applicants.find((each) => differs(each, left)) ?? places.find((each) => hasRankings && differs(each, right));
  if (misread) return `the list of ${idOf.get(misread)}`;
  if (!hasRankings && Object.values(right).some((list) => list.length > 1)) return 'rankings that no file has';
  const unseated = places.find(({ id, seats }) => (capacities?.right?.[id] ?? 1) !== (hasSeats ? seats : 1));
  if (unseated) return `the seats of ${unseated.id}`;
  const ids = places.map(({ id }) => id).sort();
  if ((hasSeats || hasRankings) && textOf([Object.keys(right)]) !== textOf([ids])) return 'the places';
  return Object.values(capacities?.left ?? {}).some((seats) => seats !== 1) ? 'seats that no file has' : undefined;
}

/** What is wrong with an answer, if anything is. */
export function faultOf(truth, { instance }) {
  if (!instance) return 'refused';
  const ids = Object.keys(instance.left);
  if (ids.length !== truth.applicants.length) return `${ids.length} applicants for ${truth.applicants.length}`;
  const faults = namingsOf(truth.names, ids).map((naming) => faultUnder(naming, truth, instance));
  return faults.length === 0 ? "the applicants' ids" : faults.includes(undefined) ? undefined : faults[0];
}

/** The fewest options that lead to a right answer, each on top of the earlier ones. */
async function pathOf({ files, truth }, first, ask) {
  const seen = new Set();
  const queue = [{ fields: {}, answer: first, path: [] }];
  for (const { fields: earlier, answer, path } of queue) {
    if (path.length === MOST_QUESTIONS) break;
    for (const option of (answer.questions ?? []).flatMap(({ options }) => options)) {
      const fields = { ...earlier, ...option.fields };
      const key = JSON.stringify(Object.entries(fields).sort());
      if (seen.has(key)) continue;
      if (seen.add(key).size > MOST_ATTEMPTS) return undefined;
      const next = { fields, answer: await ask({ ...files, ...fields }), path: [...path, option] };
      if (!faultOf(truth, next.answer)) return next.path;
      queue.push(next);
    }
  }
  return undefined;
}

const asksForCheck = ({ weight }) => weight === 'check';

/** `isNoisy` says that a right answer came with a question. */
export async function judged(dressedCase, ask = attempt) {
  const first = await ask(dressedCase.files);
  const [fault, isAsked] = [faultOf(dressedCase.truth, first), first.questions?.length > 0];
  if (!fault) return { verdict: 'at once', isNoisy: isAsked, first };
  if (first.instance && !isAsked)
    return { verdict: first.warnings.some(asksForCheck) ? 'wrong with a warning' : 'wrong in silence', fault, first };
  const path = await pathOf(dressedCase, first, ask);
  return { verdict: path ? `after ${path.length}` : 'no way', fault, first, path };
}
