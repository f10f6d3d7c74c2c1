import { expect, test } from 'vitest';
import { ClauseSolver } from '../../src/solver/optimisation/programs/clauses/solver.ts';
import { total } from '../support/oracles/exhaustive.ts';
import { forRandoms } from '../support/properties.ts';

const holds = (values, { terms, upper }) => total(terms.map(([column, factor]) => factor * values[column])) <= upper;

test('it agrees with trying every assignment, question after question', () =>
  forRandoms((random) => {
    const solver = new ClauseSolver();
    const columns = Array.from({ length: 11 }, () => solver.addColumn());
    const someRow = () => {
      const terms = random
        .shuffled(columns)
        .slice(0, 2 + random.below(6))
        .map((column) => [column, random.below(9) - 4]);
      return { terms, upper: total(terms.map(([, factor]) => Math.max(0, factor))) - 1 - random.below(4) };
    };
    let solutions = Array.from({ length: 2 ** columns.length }, (_, bits) =>
      columns.map((column) => (bits >> column) & 1),
    );
    for (let count = 0; count < 14; count++) {
      const [lasting, assumed] = [someRow(), someRow()];
      solver.addRow(lasting.terms, lasting.upper);
      solutions = solutions.filter((values) => holds(values, lasting));
      const fitting = solutions.filter((values) => holds(values, assumed));
      expect(solver.solve([solver.addGuardedRow(assumed.terms, assumed.upper)], 1e9)).toBe(
        fitting.length > 0 ? 'found' : 'infeasible',
      );
      if (fitting.length > 0) expect(fitting.map(String)).toContain(String(solver.values.slice(0, columns.length)));
    }
  }));

test('it refutes nine pigeons in eight holes, which takes restarts, forgetting and several turns', () => {
  const solver = new ClauseSolver();
  const pigeons = Array.from({ length: 9 }, () => Array.from({ length: 8 }, () => solver.addColumn()));
  for (const holes of pigeons)
    solver.addRow(
      holes.map((column) => [column, 1]),
      Infinity,
      1,
    );
  for (const hole of pigeons[0].keys())
    solver.addRow(
      pigeons.map((holes) => [holes[hole], 1]),
      1,
    );
  const verdicts = [solver.solve([], 1e5)];
  while (verdicts.at(-1) === 'stopped') verdicts.push(solver.solve([], 1e6));
  expect([verdicts[0], verdicts.at(-1)]).toEqual(['stopped', 'infeasible']);
});
