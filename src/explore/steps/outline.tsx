/** The steps in order: what each shows, and the line that it is folded to. */
import { counted } from '../../formats/text/wording.ts';
import type { RoundData } from '../../round/round.ts';
import { AIMS } from '../../round/solving/aim-table.ts';
import { h, type VNode } from '../preact.ts';
import { remembered } from '../remembered.ts';
import { figure } from '../words.ts';
import { isUpToDate, obstacle } from '../work/running.ts';
import { runNumbered, type StepName, state } from '../work/state.ts';
import { FilesStep } from './files/files.tsx';
import { LateStep } from './late.tsx';
import { ReadingStep } from './reading/reading.tsx';
import { ResultStep } from './result/result.tsx';
import { RulesStep } from './rules/rules.tsx';
import { RunsStep } from './runs.tsx';

export interface Outline {
  readonly title: string;
  /** Nothing, while the step cannot be reached. */
  readonly view?: VNode;
  readonly line?: string;
  readonly status?: 'done' | 'needs attention';
}

const sizeOf = remembered(
  ({ instance: { left, right } }: RoundData) =>
    `${counted(Object.keys(left).length, 'applicant')}, ${counted(Object.keys(right).length, 'place')}`,
);

export function outline(): Record<StepName, Outline> {
  const { files, seen, imported, round, runs, report, published } = state;
  const run = runNumbered(state.current);
  const fileCount = Object.values(files).filter(Boolean).length;
  const questions = imported?.questions.length ?? 0;
  const placed = report && `${figure(report.summary.placed)} of ${figure(report.summary.applicants)} placed`;
  return {
    files: {
      title: 'Files',
      view: <FilesStep />,
      line: fileCount > 0 ? counted(fileCount, 'file') : round && 'A saved run',
      status: seen || (round && !obstacle()) ? 'done' : undefined,
    },
    reading: {
      title: 'Reading',
      view: seen && <ReadingStep />,
      line: imported && (questions > 0 ? counted(questions, 'question') : sizeOf(imported)),
      status: seen && (obstacle() ? 'needs attention' : 'done'),
    },
    rules: {
      title: 'Rules',
      view: round && <RulesStep round={round} />,
      line: round && !round.objectives ? AIMS[round.aim].title : undefined,
      status: run && 'done',
    },
    result: {
      title: 'Result',
      view: run && <ResultStep run={run} />,
      line: run && !isUpToDate(run) ? 'Out of date' : placed,
      status: run && (isUpToDate(run) ? 'done' : 'needs attention'),
    },
    late: {
      title: 'Changes',
      view: run && round && <LateStep run={run} round={round} />,
      line: published ? `Run ${published} is published` : run && 'After publishing',
    },
    runs: { title: 'Compare', view: run && <RunsStep run={run} />, line: run && counted(runs.length, 'run') },
  };
}
