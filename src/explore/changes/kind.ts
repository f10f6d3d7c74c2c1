/** A kind of change, as data: what its form asks for, and what the answers do to a round. */
import type { Round } from '../../round/round.ts';

export interface FormField {
  readonly label: string;
  /** A name of one side, a category (which may be new), a whole number, or any text. */
  readonly takes: 'left' | 'right' | 'category' | 'count' | 'text';
  /** If it may be left empty, what that means. */
  readonly empty?: string;
  /** If it takes a list, the fewest entries. */
  readonly fewest?: number;
}

/** For each field, its entries: none, one, or those of a list. */
export type Values = readonly (readonly string[])[];

export interface ChangeKind {
  readonly title: string;
  readonly hint: string;
  readonly fields: readonly FormField[];
  /** The change in a sentence. */
  say(values: Values): string;
  apply(round: Round, values: Values): Round;
}

export const APPLICANT: FormField = { label: 'Applicant', takes: 'left' };
export const PLACE: FormField = { label: 'Place', takes: 'right' };
export const SEATS: FormField = { label: 'Seats', takes: 'count' };
