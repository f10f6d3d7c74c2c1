import Type from 'typebox';
import { Members } from '../../../formats/json/write.ts';
import { Faults } from '../../../formats/problem.ts';
import { counted } from '../../../formats/text/wording.ts';
import { irvingLeather, randomLists } from '../../../solver/matching/constructions.ts';
import { SeededRandom } from '../../../solver/random.ts';
import { writeInstance } from '../../answers/instance.ts';
import { defineOperation } from '../../operation.ts';
import { Choice, described, Fields, RequestOf, Seed } from '../../schemas/basics.ts';
import { WrittenInstance } from '../../schemas/instance.ts';
import { assertAnswerSize, MOST_ENTRIES } from '../../size-limits.ts';

const MOST_AGENTS = 1_000_000;

export const generate = defineOperation({
  id: 'generate',
  path: '/v1/instances/generate',
  tag: 'Instances',
  summary: 'A random market, or one with very many stable matchings',
  description:
    'In `random`, each left agent lists a uniform choice of right agents, who rank those that list them at random. ' +
    '`irving-leather` has size × (size − 1) / 2 rotations, the most possible. Agents are `l0`, `l1`, … and `r0`, `r1`, ….',
  request: RequestOf({
    family: Choice(['random', 'irving-leather']),
    size: Type.Integer({ minimum: 0, description: 'The number of left agents. For `irving-leather`, a power of two.' }),
    seed: Type.Optional(described(Seed, 'Chooses among random instances. The default is the empty text.')),
    rightSize: Type.Optional(
      Type.Integer({ minimum: 0, description: 'For `random`: the number of right agents, by default `size`.' }),
    ),
    listLength: Type.Optional(
      Type.Integer({ minimum: 0, description: 'For `random`: the length of left lists, by default `rightSize`.' }),
    ),
    capacity: Type.Optional(Type.Integer({ minimum: 0, default: 1, description: 'The capacity of each right agent.' })),
  }),
  answer: Fields({ instance: WrittenInstance }),
  example: { family: 'random', size: 6, rightSize: 3, listLength: 2, capacity: 2, seed: 'spring' },
  run({ family, size, seed = '', rightSize = size, listLength = rightSize, capacity = 1 }) {
    const faults = new Faults('invalid-argument');
    if (family === 'irving-leather') {
      if (size === 0 || 2 ** Math.round(Math.log2(size)) !== size)
        faults.add('/size', `Expected a power of two, but got ${size}.`);
      if (rightSize !== size) faults.add('/rightSize', 'The sides of an Irving–Leather instance are equal.');
      if (listLength !== rightSize) faults.add('/listLength', 'The lists of an Irving–Leather instance are complete.');
    } else if (listLength > rightSize)
      faults.add(
        '/listLength',
        `A list cannot be longer than the right side, which has ${counted(rightSize, 'agent')}.`,
      );
    faults.throwIfAny();
    assertAnswerSize(size + rightSize, MOST_AGENTS, 'agent', 'Lower "size" or "rightSize".');
    assertAnswerSize(2 * size * listLength, MOST_ENTRIES, 'list item', 'Lower "size" or "listLength".');

    const lists =
      family === 'random' ? randomLists(new SeededRandom(seed), size, rightSize, listLength) : irvingLeather(size);
    const leftIds = lists.left.map((_, agent) => `l${agent}`);
    const rightIds = lists.right.map((_, agent) => `r${agent}`);
    const capacities = capacity === 1 ? undefined : { right: new Members(rightIds, () => capacity) };
    return { instance: { ...writeInstance((side, agent) => lists[side][agent], leftIds, rightIds), capacities } };
  },
});
