/** `stable-lattice assign`: from spreadsheets or an earlier run to a result. */
import { rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Question } from '../../formats/problem.ts';
import { inWords, quoted } from '../../formats/text/wording.ts';
import { XLSX_TYPE } from '../../formats/xlsx/workbook.ts';
import { JSON_TYPE } from '../../operations/operation.ts';
import { report } from '../../operations/routes/markets/report/report.ts';
import { warningsFor } from '../../round/changing/newer-files.ts';
import { labelsOfBothSides } from '../../round/describing/details.ts';
import { reportRequest, workbookRequest } from '../../round/describing/requests.ts';
import type { Round, Run } from '../../round/round.ts';
import { openRunFile, writeRunFile } from '../../round/saving/run-file.ts';
import { Refused } from '../../round/service.ts';
import { afresh, laterRound } from '../../round/solving/promise.ts';
import { solve } from '../../round/solving/solve.ts';
import { readInput, STANDARD, writeOutput } from '../files.ts';
import { callOfRound, inSession, type Session } from '../session.ts';
import { canAsk, tell } from '../terminal.ts';
import { fieldsIn } from './import-flags.ts';
import { readSpreadsheets } from './importing.ts';
import { assertFlagsFit, type Flags, flagsIn, HELP, inputsOf, mediaTypeOf } from './options.ts';
import { withChanges, withPresentation, withSettings } from './round-flags.ts';
import { readRules, roundFrom } from './sources.ts';
import { inCommandWords, tellOfAssumptions, tellOfChanges, tellOfProblem, tellOfResult } from './telling.ts';

export async function main(args: string[]): Promise<void> {
  const flags = flagsIn(args);
  if (flags.help) return console.log(HELP);
  assertFlagsFit(flags);
  try {
    await inSession((session) =>
      flags.open === undefined ? placeAnew(flags, session) : reopen(flags.open, flags, session),
    );
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    tellOfProblem(error.problem);
    process.exitCode = 1;
  }
}

async function reopen(path: string, flags: Flags, session: Session): Promise<void> {
  const run = await readRun(path, '--open', session);
  tellOfResult(run);
  await deliver({ ...run, round: withPresentation(run.round, flags) }, flags, session);
}

async function placeAnew(flags: Flags, session: Session): Promise<void> {
  const earlier = flags.previous === undefined ? undefined : await readRun(flags.previous, '--previous', session);
  const { round, questions } = await roundOfFlags(flags, earlier, session);
  try {
    let answer: Buffer | undefined;
    const run = await solve(
      round,
      callOfRound(session, (bytes) => {
        answer = bytes;
      }),
    );
    tellOfResult(run);
    if (earlier) tellOfChanges(earlier, run);
    await deliver(run, flags, session, answer);
  } finally {
    tellOfAssumptions(questions);
  }
}

async function readRun(path: string, flag: string, session: Session): Promise<Run> {
  return (await openRunFile(String(await readInput(path, flag)), callOfRound(session))).run;
}

async function roundOfFlags(
  flags: Flags,
  earlier: Run | undefined,
  session: Session,
): Promise<{ round: Round; questions: Question[] }> {
  const rules = flags.rules === undefined ? {} : await readRules(flags.rules, session);
  const fields = fieldsIn(flags);
  const mayAsk = canAsk() && !flags['no-questions'] && inputsOf(flags).every(([, path]) => path !== STANDARD);
  const needsDetails =
    flags['save-run'] !== undefined || flags.omit || flags['on-rosters'] || mediaTypeOf(flags) === XLSX_TYPE;
  const files =
    Object.keys(fields).length > 0
      ? await readSpreadsheets({ details: needsDetails ? 'yes' : 'no', ...fields }, mayAsk, session)
      : undefined;
  const warnings = files && earlier ? warningsFor(files, earlier.round) : files?.warnings;
  for (const warning of warnings ?? []) tell(inCommandWords(warning));
  const start = roundFrom(files, rules, earlier && (flags.afresh ? afresh(earlier.round) : laterRound(earlier)));
  const round = withPresentation(withChanges(withSettings(start, flags), flags), flags);
  return { round, questions: files?.questions ?? [] };
}

/** The run is on disk before the report is begun. If nobody asked for it, it stays only if the report fails. */
async function deliver(run: Run, flags: Flags, session: Session, answer?: Buffer): Promise<void> {
  const { out, 'save-run': saved } = flags;
  if (saved !== undefined) await write(saved, writeRunFile(run));
  if (out === undefined) return;
  const answerType = mediaTypeOf(flags);
  if (answerType === JSON_TYPE && answer) return write(out, answer);
  const spare = (saved ?? flags.open) === undefined ? await writeSpare(run, out) : undefined;
  try {
    const body = Buffer.from(JSON.stringify((answerType === XLSX_TYPE ? workbookRequest : reportRequest)(run)));
    await write(out, await session('Writing the report', report, { body, answerType }));
  } catch (error) {
    const kept = saved ?? spare;
    if (kept !== undefined) tell(`The report failed, but the result is saved in ${JSON.stringify(kept)}, for --open.`);
    throw error;
  }
  if (spare !== undefined) await rm(spare, { force: true });
  const labels = answerType === XLSX_TYPE ? labelsOfBothSides(run.round.details) : [];
  if (labels.length > 0) tell(`The workbook shows ${inWords(labels.map(quoted))}. To keep one out, give --omit LABEL.`);
}

/** Beside the report, where it will be found even if the command is killed. Failing here must not stop the report. */
function writeSpare(run: Run, out: string): Promise<string | undefined> {
  const path = `${out === STANDARD ? join(tmpdir(), 'stable-lattice') : out}.run-${process.pid}.json`;
  return writeFile(path, writeRunFile(run), { flag: 'wx', mode: 0o600 }).then(
    () => path,
    () => undefined,
  );
}

async function write(path: string, content: Buffer | string): Promise<void> {
  await writeOutput(path, content);
  if (path !== STANDARD) tell(`Wrote ${path}.`);
}
