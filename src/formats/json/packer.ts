import type { Scanner } from './scanner.ts';

/** Gathers the members of one JSON object into a table. */
export interface Packer<Table = unknown> {
  /** Takes the value under the scanner if it fits the schema. If not, keeps nothing of it and says so. */
  take(key: number): boolean;
  finish(): Table;
}

export type PackerClass = new (scanner: Scanner) => Packer;
