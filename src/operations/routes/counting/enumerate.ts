import Type from 'typebox';
import { damagedCursor, readCursor, writeCursor } from '../../../formats/cursor.ts';
import { Refusal } from '../../../formats/problem.ts';
import type { Flags } from '../../../solver/arrays.ts';
import { membersOf } from '../../../solver/arrays.ts';
import { matchingOf } from '../../../solver/lattice/lattice.ts';
import { advance, normalised } from '../../../solver/order/ideals.ts';
import { elementsOf, nodesOfSet } from '../../../solver/order/sublattice.ts';
import { writeMatching } from '../../answers/matching.ts';
import { defineOperation } from '../../operation.ts';
import { latticeOfInstance, readInstance } from '../../requests/instance/read.ts';
import { readRestrictions } from '../../requests/restrictions.ts';
import { Choice, Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { MENTORING } from '../../schemas/examples.ts';
import { Instance } from '../../schemas/instance.ts';
import { Matching } from '../../schemas/matching.ts';
import { RESTRICTIONS } from '../../schemas/restrictions.ts';
import { Ideal } from '../../schemas/rotations.ts';
import { MOST_ENTRIES, matchingsThatFit } from '../../size-limits.ts';
import { fingerprintOf } from './fingerprint.ts';

const DEFAULT_LIMIT = 100;
/** What an ideal costs apart from its ids. */
const ITEMS_PER_IDEAL = 10;

export const enumerate = defineOperation({
  id: 'enumerate',
  path: '/v1/matchings/enumerate',
  tag: 'Counting',
  summary: 'All stable matchings, a page at a time',
  description:
    'Lists each once, from the left-optimal to the right-optimal. The cursor holds all the state, so any replica can ' +
    'continue, and a late page costs what an early one does.',
  request: RequestOf({
    instance: Instance,
    limit: Type.Optional(
      Type.Integer({ minimum: 1, description: 'The most on this page. The default is 100, or as many as fit.' }),
    ),
    cursor: Type.Optional(
      Type.String({ description: 'The `nextCursor` of the page before. `limit` and `form` may change between pages.' }),
    ),
    form: Type.Optional(Choice(['matchings', 'ideals'], { default: 'matchings' })),
    ...RESTRICTIONS,
  }),
  answer: Fields({
    matchings: Type.Optional(Type.Array(Matching)),
    ideals: Type.Optional(Type.Array(Ideal)),
    nextCursor: Type.Union([Type.String(), Type.Null()], { description: 'Null on the last page.' }),
    warnings: Warnings,
  }),
  example: { instance: MENTORING, limit: 3 },
  run(request, limits) {
    const { limit, cursor, form = 'matchings' } = request;
    const market = readInstance(request.instance, limits);
    const lattice = latticeOfInstance(market);
    const allowed = readRestrictions(market, lattice, request);
    const fingerprint = fingerprintOf(market, request);
    const resumeAt = cursor === undefined ? undefined : readCursor(cursor, fingerprint, lattice.order.size);
    if (allowed instanceof Refusal) return { [form]: [], nextCursor: null, warnings: market.warnings };
    const family = normalised(allowed);
    const first = resumeAt ? nodesOfSet(family, resumeAt) : new Uint8Array(family.order.size);
    if (!first) throw damagedCursor();

    // The page is first walked without writing it, so that it is refused only for its real size.
    let room = form === 'ideals' ? MOST_ENTRIES : matchingsThatFit(lattice);
    const next = first.slice();
    let length = 0;
    let more = true;
    for (; more && length < (limit ?? DEFAULT_LIMIT); length++) {
      room -= form === 'ideals' ? membersOf(elementsOf(family, next)).length + ITEMS_PER_IDEAL : 1;
      if (room < 0 && limit === undefined) break;
      if (room < 0)
        throw new Refusal('result-too-large', `The page would be too large. Ask for a "limit" of ${length} at most.`);
      more = advance(family.order, next);
    }
    const page = <Item>(write: (ideal: Flags) => Item): Item[] =>
      Array.from({ length }, (_, index) => {
        if (index > 0) advance(family.order, first);
        return write(elementsOf(family, first));
      });
    return {
      [form]: form === 'ideals' ? page(membersOf) : page((ideal) => writeMatching(market, matchingOf(lattice, ideal))),
      nextCursor: more ? writeCursor(fingerprint, elementsOf(family, next)) : null,
      warnings: market.warnings,
    };
  },
});
