import { PROJECTS, PROJECTS_BY_LOTTERY, RESIDENCY } from '../../../schemas/examples.ts';

/** One for each kind of round that people ask about. */
export const KINDS_OF_ROUND = {
  'A lottery, where honest lists are safe': { instance: PROJECTS_BY_LOTTERY },
  'Classes that close below a minimum': {
    instance: PROJECTS,
    rules: { minimums: { loom: 2, radar: 2 }, closable: ['loom', 'radar'] },
  },
  'A supervisor with a limit over two projects': {
    instance: { ...PROJECTS, right: { ...PROJECTS.right, kiln: [], radar: [] } },
    rules: {
      groups: { 'dr-oak': { members: ['kiln', 'radar'], capacity: 2, list: ['lea', 'ida', ['joe', 'kai']] } },
    },
  },
  'Several places each, and two at the same time': {
    instance: {
      left: { ida: ['art', 'choir', 'drama'], joe: ['choir', 'art', 'drama'], kai: ['art', 'drama'] },
      right: { art: [], choir: [], drama: [] },
      capacities: { left: { ida: 2, joe: 2 }, right: { art: 2, drama: 2 } },
      unlisted: { right: 'last' },
    },
    rules: { clashes: [['art', 'choir']] },
  },
  'A second round: di has left, and nobody is worse off': {
    instance: { ...RESIDENCY, capacities: { ...RESIDENCY.capacities, left: { di: 0 } } },
    rules: {
      guaranteed: [
        { left: 'ada', right: 'city' },
        { left: 'bo', right: 'city' },
        { left: 'cy', right: 'mercy' },
      ],
    },
  },
  'School choice with reserved seats': {
    instance: RESIDENCY,
    rules: { categories: { nearby: ['ed'] }, reserves: { mercy: [{ category: 'nearby', seats: 1 }] } },
  },
};
