/** Reading the spreadsheets, with their questions asked where there is someone to answer. */
import { basename } from 'node:path';
import { writeForm } from '../../formats/form.ts';
import type { Question } from '../../formats/problem.ts';
import { importFiles } from '../../operations/routes/instances/import.ts';
import { type Imported, Refused } from '../../round/service.ts';
import { readInput, STANDARD } from '../files.ts';
import type { Session } from '../session.ts';
import { choose, tell } from '../terminal.ts';
import { FILE_FIELDS, flagOf, flagsFor, headingOf } from './import-flags.ts';
import { tellOfFaults } from './telling.ts';

/** `given` has paths for its files. The questions that come back have not been asked. */
export async function readSpreadsheets(
  given: Record<string, string>,
  mayAsk: boolean,
  session: Session,
): Promise<Imported> {
  const files = new Map<string, File>();
  for (const field of FILE_FIELDS.filter((each) => each in given)) {
    const path = given[field];
    const name = path === STANDARD ? 'standard input' : basename(path);
    files.set(field, new File([await readInput(path, `--${flagOf(field)}`)], name));
  }
  const answers: Record<string, string> = {};
  const asked = new Set<string>();
  for (;;) {
    const form = new FormData();
    for (const [field, value] of Object.entries({ ...given, ...answers }))
      form.append(field, files.get(field) ?? value);
    const outcome = await attempt(form, session);
    const isRefused = outcome instanceof Refused;
    const { questions = [] } = isRefused ? outcome.problem : outcome;
    const open = questions.filter((question) => !asked.has(keyOf(question)));
    if (!mayAsk || open.length === 0) {
      if (asked.size > 0) tell(`To give these answers next time: ${flagsFor(answers)}\n`);
      if (isRefused) throw outcome;
      return { ...outcome, questions: open };
    }
    // A later question can depend on the answer to this one.
    const [question] = open;
    if (isRefused) tellOfFaults(outcome.problem);
    const labels = question.options.map(({ label }) => label);
    Object.assign(answers, question.options[await choose(headingOf(question), labels, !isRefused)].fields);
    asked.add(keyOf(question));
  }
}

function keyOf({ file, text, options }: Question): string {
  return JSON.stringify([file, text, options.map(({ label }) => label)]);
}

async function attempt(form: FormData, session: Session): Promise<Imported | Refused> {
  try {
    return JSON.parse(String(await session('Reading the files', importFiles, await writeForm(form))));
  } catch (error) {
    if (error instanceof Refused) return error;
    throw error;
  }
}
