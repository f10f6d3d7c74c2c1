import Type from 'typebox';
import { unpack } from '../../../formats/json/read.ts';
import { Faults, pointerTo } from '../../../formats/problem.ts';
import { quoted } from '../../../formats/text/wording.ts';
import { int32s, NONE } from '../../../solver/arrays.ts';
import { buildInstance } from '../../../solver/matching/instance.ts';
import { stablePartition } from '../../../solver/related-problems/roommates.ts';
import { defineOperation } from '../../operation.ts';
import { oneSidedListings, oneSidedWarnings } from '../../requests/instance/one-sided.ts';
import { Roster, resolveEntries } from '../../requests/instance/roster.ts';
import { ranksOf } from '../../requests/instance/ties.ts';
import { Fields, RequestOf, Warnings } from '../../schemas/basics.ts';
import { StrictPreferences } from '../../schemas/instance.ts';
import { assertListsFit } from '../../size-limits.ts';

export const roommates = defineOperation({
  id: 'roommates',
  path: '/v1/roommates',
  tag: 'Related problems',
  summary: 'Stable pairs within one group',
  description:
    'Pairs up agents who rank each other, in time linear in the lists. Without two sides there may be no stable ' +
    'matching. The answer then proves that with odd cycles, and leaves one agent of each out so that the rest are stable.',
  request: RequestOf({ preferences: StrictPreferences }),
  answer: Fields({
    stable: Type.Boolean({ description: 'Whether a stable matching exists. If so, `pairs` is one.' }),
    pairs: Type.Array(Fields({ first: Type.String(), second: Type.String() }), {
      description:
        'A largest matching that is stable among those who remain, once the first agent of each odd cycle is left out.',
    }),
    unmatched: Type.Array(Type.String()),
    oddCycles: Type.Array(Type.Array(Type.String()), {
      description: 'In each, every agent prefers the next to the one before.',
    }),
    warnings: Warnings,
  }),
  example: {
    preferences: {
      ana: ['ben', 'cho', 'dev'],
      ben: ['cho', 'ana', 'dev'],
      cho: ['ana', 'ben', 'dev'],
      dev: ['ana', 'ben', 'cho'],
    },
  },
  isQuick: () => true,
  run({ preferences }, limits) {
    const table = unpack(preferences);
    const { start, entries } = table;
    assertListsFit(2 * entries.length, limits);
    const roster = new Roster(table, 'agent');
    const { ids } = roster;
    const faults = new Faults('invalid-instance');
    const partner = resolveEntries(table, roster, '/preferences', faults);
    ids.forEach((id, agent) => {
      const place = partner.subarray(start[agent], start[agent + 1]).indexOf(agent);
      if (place >= 0) faults.add(pointerTo('/preferences', id, place), `${quoted(id)} cannot list itself.`);
    });
    faults.throwIfAny();

    // As a market with the group on both sides, whose two sides then number their entries alike.
    const submitted = { start, partner, rank: ranksOf(table), capacity: int32s(ids.length) };
    const lists = buildInstance(submitted, submitted).left;
    const { partnerOf, oddCycles } = stablePartition(lists, roster.inIdOrder());
    return {
      stable: oddCycles.length === 0,
      pairs: ids.flatMap((first, agent) =>
        partnerOf[agent] > agent ? [{ first, second: ids[partnerOf[agent]] }] : [],
      ),
      unmatched: ids.filter((_, agent) => partnerOf[agent] === NONE),
      oddCycles: oddCycles.map((cycle) => cycle.map((agent) => ids[agent])),
      warnings: oneSidedWarnings(partner.length - lists.partner.length, [
        oneSidedListings(submitted, lists, ids, ids, ''),
      ]),
    };
  },
});
