import type { SideName } from '../../solver/matching/instance.ts';
import type { Sheet } from '../decode/sheet.ts';
import type { FileWarning } from '../notes.ts';
import type { Fit } from './agents/directory.ts';
import type { Preferences } from './preferences/agent-lists.ts';

export interface ImportedSide {
  readonly ids: readonly string[];
  readonly lists: Preferences;
  /** By agent, if any file has them. */
  readonly capacities?: ReadonlyMap<number, number>;
}

/** As `/v1/markets/assign` takes them. */
export interface ImportedRules {
  groups?: Record<string, { members: string[]; capacity: number }>;
  minimums?: Record<string, number>;
  closable?: string[];
  sizes?: Record<string, number>;
  fixed?: { left: string; right: string }[];
  categories?: Record<string, string[]>;
  reserves?: Record<string, { category: string; seats: number }[]>;
  maximums?: { category: string; seats: number; places: string[] }[];
  together?: string[][];
  apart?: string[][];
  clashes?: string[][];
}

/** By id and then by label, the text of a cell. */
export type SideDetails = Record<string, Record<string, string>>;

/** Someone who replied and is not among the people, and who of those without a reply that may be. */
export interface Outsider {
  readonly id: string;
  readonly meant?: string;
}

/** How one file was read. */
export interface FileSummary {
  readonly sheet: Sheet;
  readonly layout: string;
  readonly headerRow?: number;
  readonly idColumns?: readonly number[];
  readonly rows?: SideName;
  readonly columns: readonly { column: string; label: string; role: string }[];
}

export interface Imported extends Readonly<Record<SideName, ImportedSide>> {
  readonly rules: ImportedRules;
  readonly details?: Partial<Record<SideName, SideDetails>>;
  /** If there is a file of people. */
  readonly outsiders?: readonly Outsider[];
  /** By the role of the file. */
  readonly files: Readonly<Record<string, FileSummary>>;
  readonly warnings: FileWarning[];
  /** It stands only if there are no strangers. */
  readonly fit: Fit;
}
