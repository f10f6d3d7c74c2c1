/** The order of the words in a grid, such as "Keen" and "Willing". */
import { ordinal } from '../../formats/text/wording.ts';
import { Select, TextBox } from '../parts/controls.tsx';
import { Component, h, type VNode } from '../preact.ts';
import { span } from './mapping/letters.ts';
import { valueColumns } from './mapping/mapping.ts';
import type { ShownRow } from './mapping/rows.ts';
import type { Editing } from './settings.tsx';

const MOST_WORDS_FOUND = 12;

type Props = Editing & { rows: readonly ShownRow[] };

export class Grades extends Component<Props, { typed: string }> {
  override state = { typed: '' };

  override render({ mapping, rows, change }: Props): VNode {
    const { grades } = mapping;
    const columns = valueColumns(mapping);
    const cells = rows.flatMap((row) => (row.kind === 'data' ? columns.flatMap((at) => row.cells[at] || []) : []));
    const words = distinct([...distinct(cells).slice(0, MOST_WORDS_FOUND), ...grades.map(({ word }) => word)]);
    const levelOf = (word: string): number => grades.find((grade) => isSame(grade.word, word))?.level ?? 0;
    const lowest = Math.max(1, words.length, ...grades.map(({ level }) => level));
    const levels = span(1, lowest).map(
      (level) => [String(level), level > 1 ? `${ordinal(level)} best` : 'Best'] as const,
    );
    const set = (word: string, level: number): void => {
      const at = grades.findIndex((grade) => isSame(grade.word, word));
      change({ grades: at < 0 ? [...grades, { word, level }] : grades.with(at, { word, level }) });
    };
    const add = (event: Event): void => {
      event.preventDefault();
      const word = this.state.typed.trim();
      if (word) set(word, levelOf(word) || Math.max(0, ...grades.map(({ level }) => level)) + 1);
      this.setState({ typed: '' });
    };
    return (
      <fieldset>
        <legend>What the words mean</legend>
        <div class="fields">
          {words.map((word) => (
            <Select
              key={word}
              label={`“${word}”`}
              value={String(levelOf(word))}
              options={[...levels, ['0', 'Not wanted']]}
              set={(level) => set(word, Number(level))}
            />
          ))}
        </div>
        <form class="fields" onSubmit={add}>
          <TextBox
            label="A word from further down"
            value={this.state.typed}
            set={(typed) => this.setState({ typed })}
          />
          <button type="submit">Add the word</button>
        </form>
        <small>Two words may be equally good. Any other word, and an empty cell, means “not wanted”.</small>
      </fieldset>
    );
  }
}

function isSame(first: string, second: string): boolean {
  return first.toLowerCase() === second.toLowerCase();
}

function distinct(words: readonly string[]): string[] {
  const seen = new Set<string>();
  return words.filter((word) => seen.size < seen.add(word.toLowerCase()).size);
}
