/** Parts that several steps share. Text is only ever drawn as text, so nothing from a file can become markup. */
import { Component, type ComponentChildren, h, type VNode } from '../preact.ts';
import { figure } from '../words.ts';

export type Tone = 'good' | 'warn' | 'bad' | 'plain' | 'accent';

interface Parent {
  readonly children: ComponentChildren;
}

export function Card({ title, hint, children }: Parent & { title: string; hint?: string }): VNode {
  return (
    <section class="card" aria-label={title}>
      <h3>{title}</h3>
      {hint && <p class="quiet">{hint}</p>}
      {children}
    </section>
  );
}

export function Badge({ tone, children }: Parent & { tone: Tone }): VNode {
  return (
    <span class="badge" data-tone={tone}>
      {children}
    </span>
  );
}

/** Nothing, if there are no lines. */
export function Notice({ tone, lines }: { tone: Tone; lines: readonly string[] }): VNode | null {
  if (lines.length === 0) return null;
  return (
    <div class="notice" data-tone={tone}>
      {lines.map((line) => (
        <p>{line}</p>
      ))}
    </div>
  );
}

/** A count of nothing has no tone. */
export type Figure = readonly [name: string, count: number, tone?: Tone];

export function Figures({ figures }: { figures: readonly Figure[] }): VNode {
  return (
    <dl class="figures">
      {figures.map(([name, count, tone]) => (
        <div data-tone={count > 0 ? tone : undefined}>
          <dt>{name}</dt>
          <dd>{figure(count)}</dd>
        </div>
      ))}
    </dl>
  );
}

/** What may be wider than a phone. The keyboard must be able to scroll it. */
export function Scrolling({ label, children }: Parent & { label: string }): VNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a scrolling box needs the focus to be scrolled by keys
    <section class="scrolling" aria-label={label} tabIndex={0}>
      {children}
    </section>
  );
}

/** Not disabled at the end, which would drop the keyboard's focus. */
export function PageTurner({ isAtEnd, turn, children }: Parent & { isAtEnd: boolean; turn(): void }): VNode {
  return (
    <button type="button" aria-disabled={isAtEnd} onClick={() => isAtEnd || turn()}>
      {children}
    </button>
  );
}

interface OptionProps {
  /** Radio buttons share one. Without it, this is a tick box. */
  readonly group?: string;
  readonly title: string;
  readonly hint: string;
  readonly isChosen: boolean;
  choose(isChosen: boolean): void;
}

export function Option({ group, title, hint, isChosen, choose }: OptionProps): VNode {
  const shared = {
    checked: isChosen,
    onChange: ({ currentTarget }: { currentTarget: HTMLInputElement }) => choose(currentTarget.checked),
  };
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: it has one of the two
    <label class="option">
      {group ? <input type="radio" name={group} {...shared} /> : <input type="checkbox" {...shared} />}
      <span>
        {title} <small>{hint}</small>
      </span>
    </label>
  );
}

type ViewsByName = Readonly<Record<string, (() => VNode) | false>>;

/** One of several views, by their names. Only the one that is shown is drawn. */
export class Views extends Component<{ views: ViewsByName }, { chosen?: string }> {
  override render({ views }: { views: ViewsByName }): VNode {
    const offered = Object.entries(views).flatMap(([name, view]) => (view ? { name, view } : []));
    const shown = offered.find(({ name }) => name === this.state.chosen) ?? offered[0];
    return (
      <div class="card">
        <div class="tabs">
          {offered.map(({ name }) => (
            <button
              key={name}
              type="button"
              aria-pressed={name === shown.name}
              onClick={() => this.setState({ chosen: name })}
            >
              {name}
            </button>
          ))}
        </div>
        <div key={shown.name}>{shown.view()}</div>
      </div>
    );
  }
}
