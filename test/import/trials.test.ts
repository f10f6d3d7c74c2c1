/** How far options are looked into. Each trial goes over the files again, so their number is what a question costs. */
import { expect, test } from 'vitest';
import { Refusal } from '../../src/formats/problem.ts';
import { Inquiry } from '../../src/import/ask/questions.ts';
import { Trials } from '../../src/import/ask/trials.ts';
import { optionsFor } from '../../src/import/guess/draft.ts';

const FITS = { fit: { strangers: [], mentions: 1 }, left: { lists: [[0]] } };
const DIGITS = ['0', '1', '2', '3'];

/** By layout, the answers to three further doubts with which the files fit: `any`, `none`, or such as `001`. */
function inquire(layouts) {
  let trials = 0;
  const complete = (draft) => {
    trials++;
    const own = draft.about('left', { field: 'left', name: 'left.csv' });
    const ask = (name, values) => {
      const labelled = values.map((value) => [value, value]);
      return own.settle(name, () => ({ stance: 'open', text: `${name}?`, options: optionsFor(name, labelled) }));
    };
    const needed = layouts[ask('Layout', Object.keys(layouts))];
    if (needed === 'any' || ['A', 'B', 'C'].map((name) => ask(name, DIGITS)).join('') === needed) return () => FITS;
    throw new Refusal('unreadable-file', 'Not so.');
  };
  const { draft, questions } = new Inquiry(new Trials(complete, 0), {}).answer();
  return {
    taken: draft.fields.leftLayout,
    offered: questions[0]?.options.map(({ fields }) => fields.leftLayout),
    trials,
  };
}

test('hopeless options are not offered, and cost a bounded number of trials', () => {
  const { offered, trials } = inquire({ ranks: 'any', scores: 'any', lists: 'none', long: 'none' });
  expect(offered).toEqual(['ranks', 'scores']);
  expect(trials).toBeLessThan(70);
});

test('an option that fits after further questions is offered', () => {
  expect(inquire({ ranks: 'any', scores: 'any', long: '000' }).offered).toEqual(['ranks', 'scores', 'long']);
});

test('the likeliest option is taken if no other fits, and an unlikelier one never unasked', () => {
  expect(inquire({ ranks: 'any', lists: 'none' })).toMatchObject({ taken: 'ranks', offered: undefined });
  expect(inquire({ ranks: 'none', lists: 'any' }).taken).toBe('ranks');
});
