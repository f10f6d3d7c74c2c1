/** All that the page knows. It is drawn again from this after every change. */
import type { Question } from '../../formats/problem.ts';
import type { Basis } from '../editor/fields.ts';
import type { Mapping, View } from '../editor/mapping.ts';
import type { VNode } from '../preact.ts';
import type { Imported, Report, Seen } from './api.ts';
import type { Plan } from './plan.ts';
import type { Fields, Slot } from './slots.ts';

export interface Source {
  readonly name: string;
  /** A copy, which stays readable when the file is changed. */
  readonly bytes: Blob;
  /** Where the browser gives one, the way to read the file again. */
  readonly handle?: FileSystemFileHandle;
}

/** What the solver said of a result. */
export interface Verdict {
  readonly proven: boolean;
  readonly honestListsAreSafe: boolean;
  /** If it is not proven that no more can be placed, the most seats that could be filled. */
  readonly mostSeats?: number;
  readonly wasCutShort: boolean;
}

export interface Run {
  readonly plan: Plan;
  readonly pairs: readonly { left: string; right: string }[];
  readonly verdict: Verdict;
  readonly version: string;
  readonly report: Report;
}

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
  readonly basis?: Basis;
  readonly isApplied: boolean;
}

export type Drafts = Readonly<Partial<Record<Slot, Draft>>>;

export interface State {
  readonly files: Readonly<Partial<Record<Slot, Source>>>;
  readonly answers: readonly Answer[];
  /** The cells of the files and the last reading of them, whether or not that worked. */
  readonly seen?: Seen;
  readonly editor: {
    readonly slot: Slot;
    readonly isOpen: boolean;
    readonly drafts: Drafts;
    /** The view whose cells are being fetched. Its controls show it meanwhile. */
    readonly awaited?: { readonly slot: Slot; readonly view: Partial<View> };
  };
  /** Why the files could not be read. */
  readonly unread?: Trouble;
  readonly imported?: Imported;
  readonly plan?: Plan;
  /** The plan that was set aside to read the files again, and whether it had rules that were set on the page. */
  readonly setAside?: { readonly plan: Plan; readonly hadEdits: boolean };
  readonly run?: Run;
  readonly earlierRun?: Run;
  readonly trouble?: Trouble;
  readonly dialog?: { readonly title: string; readonly body: VNode };
  readonly activities: readonly string[];
  readonly needsKey: boolean;
}

export const CLOSED_EDITOR: State['editor'] = { slot: 'left', isOpen: false, drafts: {} };

export let state: State = { files: {}, answers: [], editor: CLOSED_EDITOR, activities: [], needsKey: false };
let draw = (): void => {};

export function drawWith(drawing: () => void): void {
  draw = drawing;
  draw();
}

/** `focus` is the id of what the keyboard and the view should go to. */
export function update(change: Partial<State>, focus?: string): void {
  state = { ...state, ...change };
  draw();
  if (focus) document.getElementById(focus)?.focus();
}
