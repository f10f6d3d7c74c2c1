/** Numbers that could be taken for something else: in the names of places, in labels, and in tables with no names. */
import { isTyped } from './extras.ts';
import { places } from './ids.ts';
import { counting } from './market.ts';
import { isReplies } from './tools.ts';

const TOPICS = 'Volcanoes Comets Bridges Fungi Codes Rivers Owls Steam Masks Dyes Clocks Kites Salt Wool'.split(' ');

/** The numbers are a catalogue's, so they have gaps and are in no order. */
const catalogued = (name, idOf) =>
  places(name, 8, (random, count) =>
    random
      .shuffled(counting(2 * count))
      .slice(0, count)
      .map((number, at) => idOf(number + 1, TOPICS[at % TOPICS.length])),
  );

const glossedNumbers = {
  name: 'labels-that-gloss-numbers',
  weight: 10,
  fits: (traits) => traits.has('choices-across') && isTyped(traits) && traits.language === 'english',
  header({ columns, random }) {
    const [best, worst] = random.oneOf([
      ['best', 'worst'],
      ['top', 'last'],
      ['most wanted', 'least wanted'],
    ]);
    const choices = columns.filter(({ role }) => role === 'choice');
    for (const column of choices) {
      const gloss = { [choices.length]: ` (${worst})`, 1: ` (${best})` }[column.place] ?? '';
      column.label = column.place + gloss;
    }
  },
};

/** Applicants go by the numbers of their rows. */
const anonymous = (name, fits) => ({
  name,
  group: 'anonymous',
  weight: 1,
  fits: (traits) =>
    traits.key === 'serial' &&
    isTyped(traits) &&
    isReplies(traits) &&
    !['name-beside-the-id', 'second-replies', 'totals'].some(traits.has) &&
    fits(traits),
  header(file) {
    file.columns = file.columns.filter(({ role }) => role !== 'id');
    file.fields.IdColumn = '-';
  },
});

export const FOURTH = [
  catalogued('numbers-with-titles', (number, title) => `${number} (${title})`),
  catalogued('numbered-titles', (number, title) => `${number}. ${title}`),
  catalogued('titles-with-numbers', (number, title) => `${title} (${number})`),
  glossedNumbers,
  anonymous('anonymous-matrix', ({ shape, hasNumbers }) => shape === 'matrix' && hasNumbers),
  anonymous('anonymous-lists', ({ shape, lacksHeader }) => shape === 'lists' && !lacksHeader),
];
