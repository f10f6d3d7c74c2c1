/** All that the page knows. It is drawn again from this after every change. */
import type { Question } from '../../formats/problem.ts';
import type { Round, RoundData, Run } from '../../round/round.ts';
import type { Imported, Report } from '../../round/service.ts';
import type { FileReading } from '../editor/mapping/fields.ts';
import type { Mapping, View } from '../editor/mapping/mapping.ts';
import type { VNode } from '../preact.ts';
import type { Seen } from './api.ts';
import type { Fields, Slot } from './slots.ts';

export interface GivenFile {
  readonly name: string;
  /** A copy, which stays readable when the file is changed. */
  readonly bytes: Blob;
  /** Where the browser gives one, the way to read the file again. */
  readonly handle?: FileSystemFileHandle;
}

export interface KeptRun extends Run {
  /** From 1, in the order in which they were made. */
  readonly number: number;
  readonly time: number;
  /** What was done since the run before, in words. */
  readonly changes: readonly string[];
  /** As the state's were. */
  readonly basis?: RoundData;
  readonly published?: number;
}

/** A change to the round, and the round as it was before. */
interface Edit {
  readonly text: string;
  readonly before: Round;
}

export const STEPS = ['files', 'reading', 'rules', 'result', 'late', 'runs'] as const;
export type StepName = (typeof STEPS)[number];

export interface Trouble {
  readonly title: string;
  readonly details: readonly string[];
  readonly questions: readonly Question[];
}

/** What was said in one go, by the file that it is about. An empty value takes back an earlier one. */
export type Answer = readonly { readonly slot: string; readonly fields: Fields }[];

/** What has been set in the editor for one file. It is kept until the files have been read with it. */
export interface Draft {
  readonly changes: Partial<Mapping>;
  /** If another view of the file was chosen than the one last read. */
  readonly reading?: FileReading;
  readonly isApplied: boolean;
}

export type Drafts = Readonly<Partial<Record<Slot, Draft>>>;

/** What a reload brings back. */
export interface Work {
  readonly files: Readonly<Partial<Record<Slot, GivenFile>>>;
  readonly answers: readonly Answer[];
  /** The cells of the files and the last reading of them, whether or not that worked. */
  readonly seen?: Seen;
  /** Why the files could not be read. */
  readonly unread?: Trouble;
  /** Only while it is of the files and answers as they are now. */
  readonly imported?: Imported;
  /** The reading that the round was made from. Whatever differs from it was set by hand. */
  readonly basis?: RoundData;
  readonly round?: Round;
  /** What reading the files again has taken from the round, since the last run. */
  readonly losses: readonly string[];
  /** Since the last run or reading. */
  readonly edits: readonly Edit[];
  /** It decides nothing, so it is kept beside the runs and put on whichever is taken away. */
  readonly title: string;
  /** The labels of the details that no table or download is to show. */
  readonly withheld: readonly string[];
  /** Those of the applicants' that the workbook's rosters are to show. */
  readonly onRosters: readonly string[];
  readonly runs: readonly KeptRun[];
  /** The numbers of the run that is shown, and of the one that people have been told of. */
  readonly current?: number;
  readonly published?: number;
}

export interface State extends Work {
  readonly step: StepName;
  readonly editor: {
    readonly slot: Slot;
    readonly isOpen: boolean;
    readonly drafts: Drafts;
    /** The view whose cells are being fetched. Its controls show it meanwhile. */
    readonly awaited?: { readonly slot: Slot; readonly view: Partial<View> };
  };
  /** Of the current run. */
  readonly report?: Report;
  readonly trouble?: Trouble;
  readonly dialog?: { readonly title: string; readonly body: VNode };
  readonly activities: readonly string[];
  readonly needsKey: boolean;
  readonly keeping: 'done' | 'busy' | 'failed';
}

export const NO_WORK: Work = {
  files: {},
  answers: [],
  seen: undefined,
  unread: undefined,
  imported: undefined,
  basis: undefined,
  round: undefined,
  losses: [],
  edits: [],
  title: '',
  withheld: [],
  onRosters: [],
  runs: [],
  current: undefined,
  published: undefined,
};
export const CLOSED_EDITOR: State['editor'] = { slot: 'left', isOpen: false, drafts: {} };

export let state: State = {
  ...NO_WORK,
  step: 'files',
  editor: CLOSED_EDITOR,
  activities: [],
  needsKey: false,
  keeping: 'done',
};
const watchers: (() => void)[] = [];

export function watch(watcher: () => void): void {
  watchers.push(watcher);
  watcher();
}

/** `focus` is the id of what the keyboard and the view should go to. */
export function update(change: Partial<State>, focus?: string): void {
  state = { ...state, ...change };
  for (const watcher of watchers) watcher();
  if (focus) document.getElementById(focus)?.focus();
}

/** Shows a step from its top. */
export function goTo(step: StepName, change: Partial<State> = {}): void {
  update({ trouble: undefined, ...change, step }, 'step');
  scrollTo(0, 0);
}

export function runNumbered(number: number | undefined): KeptRun | undefined {
  return state.runs.find((run) => run.number === number);
}
