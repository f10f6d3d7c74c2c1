/** A table that can be searched and sorted. It draws a page at a time, so it stays quick in a large market. */

import { folded } from '../../round/names.ts';
import { Component, type ComponentChildren, h, type VNode } from '../preact.ts';
import { figure } from '../words.ts';
import { PageTurner, Scrolling } from './widgets.tsx';

const PAGE_SIZE = 15;
const FEWEST_TO_SEARCH = 8;
const COLLATOR = new Intl.Collator('en', { numeric: true });

export interface Column<Item> {
  readonly title: string;
  /** What the column is sorted by, and searched by if it is text. Without it, it is neither. */
  readonly value?: (item: Item) => string | number;
  /** By default, the value. */
  readonly cell?: (item: Item) => ComponentChildren;
}

interface Props<Item> {
  readonly label: string;
  /** The value of the first is the row's key. */
  readonly columns: readonly Column<Item>[];
  readonly items: readonly Item[];
}

interface View {
  readonly search: string;
  readonly page: number;
  readonly sortedBy?: string;
  readonly isDescending: boolean;
}

export class Listing<Item> extends Component<Props<Item>, View> {
  override state: View = { search: '', page: 0, isDescending: false };
  /** The order is kept while the items are, so a row stays where it is while its cells are edited. */
  #sorted?: { of: readonly Item[]; by: string; items: readonly Item[] };
  #texts?: { of: readonly Item[]; texts: string[] };

  override render({ label, columns, items }: Props<Item>): VNode {
    const { search } = this.state;
    const found = this.#found(this.#inOrder());
    const lastPage = Math.max(0, Math.ceil(found.length / PAGE_SIZE) - 1);
    const page = Math.min(this.state.page, lastPage);
    const shown = found.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
    return (
      <div class="listing">
        {(items.length >= FEWEST_TO_SEARCH || search) && (
          <input
            type="search"
            aria-label={`Search ${label.toLowerCase()}`}
            placeholder="Search"
            value={search}
            onInput={({ currentTarget }) => this.setState({ search: currentTarget.value, page: 0 })}
          />
        )}
        <Scrolling label={label}>
          <table>
            <thead>
              <tr>{columns.map((column) => this.#heading(column))}</tr>
            </thead>
            <tbody>
              {shown.map((item) => (
                <tr key={columns[0].value?.(item)}>
                  {columns.map(({ value, cell = value }) => (
                    <td>{cell?.(item)}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </Scrolling>
        {found.length === 0 && <p class="quiet">{search ? 'Nothing matches this search.' : 'Nobody.'}</p>}
        {lastPage > 0 && (
          <div class="fields pager">
            <span role="status" class="quiet">
              {figure(page * PAGE_SIZE + 1)}–{figure(page * PAGE_SIZE + shown.length)} of {figure(found.length)}
            </span>
            <PageTurner isAtEnd={page === 0} turn={() => this.setState({ page: page - 1 })}>
              Previous
            </PageTurner>
            <PageTurner isAtEnd={page === lastPage} turn={() => this.setState({ page: page + 1 })}>
              Next
            </PageTurner>
          </div>
        )}
      </div>
    );
  }

  #heading({ title, value }: Column<Item>): VNode {
    if (!value) return <th scope="col">{title}</th>;
    const { sortedBy, isDescending } = this.state;
    const isSorted = sortedBy === title;
    const sort = (): void => this.setState({ sortedBy: title, isDescending: isSorted && !isDescending, page: 0 });
    return (
      <th scope="col" aria-sort={isSorted ? (isDescending ? 'descending' : 'ascending') : undefined}>
        <button type="button" onClick={sort}>
          {title}
        </button>
      </th>
    );
  }

  #inOrder(): readonly Item[] {
    const { items, columns } = this.props;
    const { sortedBy, isDescending } = this.state;
    const value = columns.find(({ title }) => title === sortedBy)?.value;
    if (!value) return items;
    const by = `${isDescending} ${sortedBy}`;
    if (this.#sorted?.of !== items || this.#sorted.by !== by) {
      const keyed = items.map((item) => ({ item, key: value(item) }));
      keyed.sort((a, b) => (isDescending ? compare(b.key, a.key) : compare(a.key, b.key)));
      this.#sorted = { of: items, by, items: keyed.map(({ item }) => item) };
    }
    return this.#sorted.items;
  }

  #found(items: readonly Item[]): readonly Item[] {
    const wanted = folded(this.state.search.trim());
    if (!wanted) return items;
    if (this.#texts?.of !== items) {
      const valuesOf = (item: Item): unknown[] => this.props.columns.map(({ value }) => value?.(item));
      const texts = items.map((item) => valuesOf(item).filter((value) => typeof value === 'string'));
      this.#texts = { of: items, texts: texts.map((each) => folded(each.join('\n'))) };
    }
    const { texts } = this.#texts;
    return items.filter((_, at) => texts[at].includes(wanted));
  }
}

function compare(a: string | number, b: string | number): number {
  if (typeof a === 'number' && typeof b === 'number') return a === b ? 0 : a - b;
  return COLLATOR.compare(String(a), String(b));
}
