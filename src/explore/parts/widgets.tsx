/** Parts that several steps share. Text is only ever drawn as text, so nothing from a file can become markup. */
import { Component, type ComponentChildren, h, type VNode } from '../preact.ts';
import { figure, folded } from '../words.ts';

const PAGE_SIZE = 15;

export function Step({ id, title, children }: { id: string; title: string; children: ComponentChildren }): VNode {
  return (
    <section aria-labelledby={id}>
      <h2 id={id} tabIndex={-1}>
        {title}
      </h2>
      {children}
    </section>
  );
}

export function Figures({ counts }: { counts: readonly (readonly [name: string, count: number])[] }): VNode {
  return (
    <dl class="figures">
      {counts.map(([name, count]) => (
        <div>
          <dt>{name}</dt>
          <dd>{figure(count)}</dd>
        </div>
      ))}
    </dl>
  );
}

/** What may be wider than a phone. The keyboard must be able to scroll it. */
export function Scrolling({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling box needs the focus to be scrolled by keys
    <section class="scrolling" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}

interface ListingProps<Item> {
  readonly label: string;
  readonly header: readonly string[];
  readonly items: readonly Item[];
  /** What a search looks in. It is also the row's key. */
  textOf(item: Item): string;
  cellsOf(item: Item): ComponentChildren[];
}

/** A table with a search, a page at a time, so that it stays quick in a large market. */
export class Listing<Item> extends Component<ListingProps<Item>, { search: string; page: number }> {
  override state = { search: '', page: 0 };

  override render({ label, header, items, textOf, cellsOf }: ListingProps<Item>): VNode {
    const wanted = folded(this.state.search.trim());
    const found = wanted ? items.filter((item) => folded(textOf(item)).includes(wanted)) : items;
    const lastPage = Math.max(0, Math.ceil(found.length / PAGE_SIZE) - 1);
    const page = Math.min(this.state.page, lastPage);
    const shown = found.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
    const turnTo = (to: number, text: string): VNode => (
      <button type="button" disabled={to < 0 || to > lastPage} onClick={() => this.setState({ page: to })}>
        {text}
      </button>
    );
    return (
      <div>
        {(items.length > PAGE_SIZE / 2 || wanted) && (
          <label>
            Search {label.toLowerCase()}
            <input
              type="search"
              value={this.state.search}
              onInput={({ currentTarget }) => this.setState({ search: currentTarget.value, page: 0 })}
            />
          </label>
        )}
        <Scrolling label={label}>
          <table>
            <thead>
              <tr>
                {header.map((text) => (
                  <th scope="col">{text}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {shown.map((item) => (
                <tr key={textOf(item)}>
                  {cellsOf(item).map((cell) => (
                    <td>{cell}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </Scrolling>
        {found.length === 0 && <p>Nobody.</p>}
        {lastPage > 0 && (
          <div class="fields">
            {turnTo(page - 1, 'Previous')}
            {turnTo(page + 1, 'Next')}
            <span role="status">
              {figure(page * PAGE_SIZE + 1)}–{figure(page * PAGE_SIZE + shown.length)} of {figure(found.length)}
            </span>
          </div>
        )}
      </div>
    );
  }
}
