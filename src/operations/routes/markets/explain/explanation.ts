import Type, { type Static } from 'typebox';
import { LIMIT_OUTCOMES } from '../../../requests/rules/limit-kinds.ts';
import { Choice, Fields } from '../../../schemas/basics.ts';

const OUTCOMES = ['matched', 'not-listed', 'no-capacity', 'declined', 'blocking', 'lost-tie', 'outranked'] as const;
const RULE_OUTCOMES = [
  'fixed',
  'guaranteed',
  'forbidden',
  'together',
  'needed',
  'closed',
  'too-large',
  'reserved',
  'partner',
] as const;

export const Explanation = Fields(
  {
    id: Type.String({ description: "For a couple's entry: this member's place, or the partner's if it has none." }),
    rank: Type.Integer(),
    entry: Type.Optional(
      Type.Array(Type.Union([Type.String(), Type.Null()]), { description: 'For a couple: the entry of its list.' }),
    ),
    outcome: Choice([...OUTCOMES, ...RULE_OUTCOMES, ...LIMIT_OUTCOMES], {
      description:
        'The first that applies: the two are matched; the other does not list this agent; either has capacity 0; ' +
        'this agent is full with partners that it likes at least as much; the two block; the other is full, and ' +
        'its worst partner is tied with this agent; or is ranked higher. Only with `rules`: a pair placed by hand ' +
        "decided; guarantees took the seats; the pair is forbidden; the applicant's party decided; the applicant is " +
        "needed for a minimum; the place is closed; the applicant's size does not fit; the seat was reserved; the " +
        "applicant's partner could not be placed; or the limit of a group, a maximum, `apart` or a clash is reached.",
    }),
    listed: Type.Optional(Type.Boolean({ description: 'False for an entry that `unlisted` added. Otherwise absent.' })),
    rule: Type.Optional(Type.String({ description: 'For a limit: where the request has it, as a JSON Pointer.' })),
    cutoffRank: Type.Optional(
      Type.Integer({ description: "For `lost-tie` and `outranked`: the rank of the other's worst partner." }),
    ),
    achievable: Type.Optional(
      Type.Boolean({
        description:
          'Whether some stable matching has the pair, once ties are broken. Absent only with `rules` or with ties kept, where that is NP-hard.',
      }),
    ),
    detail: Type.String({ description: 'Plain text, addressed to the agent.' }),
  },
  { title: 'Explanation' },
);
export type Explanation = Static<typeof Explanation>;
