import type { Static } from 'typebox';
import type { Lattice } from '../../solver/lattice/lattice.ts';
import type { NamedInstance } from '../requests/instance/named-instance.ts';
import type { Rotation } from '../schemas/rotations.ts';
import { assertAnswerSize, MOST_PAIRS } from '../size-limits.ts';
import { writePairs } from './matching.ts';

export function writeRotations(market: NamedInstance, { rotations }: Lattice): Static<typeof Rotation>[] {
  const { count, start, removed, added } = rotations;
  assertAnswerSize(
    2 * added.length,
    MOST_PAIRS,
    'pair',
    'Routes that answer with one matching, such as /v1/matchings/optimal, still work.',
  );
  return Array.from({ length: count }, (_, id) => ({
    id,
    removed: writePairs(market, removed, start[id], start[id + 1]),
    added: writePairs(market, added, start[id], start[id + 1]),
  }));
}
