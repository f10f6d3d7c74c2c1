import type { Instance as IndexedInstance, Lists, SideName } from '../../../solver/matching/instance.ts';
import type { Warning } from '../../schemas/basics.ts';
import type { Roster } from './roster.ts';
import type { Submission } from './submission.ts';

/** The solver's instance, with the ids and the lists that it came from. */
export interface NamedInstance {
  readonly instance: IndexedInstance;
  readonly left: Roster;
  readonly right: Roster;
  /** The lists with their one-sided listings: before ties are broken, and after. */
  readonly written: Submission['lists'];
  readonly submitted: Readonly<Record<SideName, Lists>>;
  /** Where `unlisted` has made lists longer, their starts before that. */
  readonly writtenStart?: Submission['writtenStart'];
  readonly warnings: Warning[];
}

/** How many an agent listed itself. What `unlisted` added has a higher rank than that. */
export function listedCountOf({ written, writtenStart }: NamedInstance, side: SideName, agent: number): number {
  const start = writtenStart?.[side] ?? written[side].start;
  return start[agent + 1] - start[agent];
}
