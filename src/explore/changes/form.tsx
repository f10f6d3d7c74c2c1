/** The one form by which any kind of change is made. */

import { inWords } from '../../formats/text/wording.ts';
import { named } from '../../round/messages.ts';
import { folded } from '../../round/names.ts';
import { categoriesOf, type Round } from '../../round/round.ts';
import { Notice } from '../parts/widgets.tsx';
import { Component, h, type VNode } from '../preact.ts';
import { remembered } from '../remembered.ts';
import { editIfUsable } from '../work/editing.ts';
import type { ChangeKind, FormField } from './kind.ts';

const MOST_SUGGESTIONS = 10;

interface Props {
  readonly kind: ChangeKind;
  readonly round: Round;
  readonly verb: string;
}

interface Typed {
  /** For each field, what its boxes hold. */
  readonly texts: readonly (readonly string[] | undefined)[];
  readonly faults: readonly string[];
  readonly done?: string;
}

export class ChangeForm extends Component<Props, Typed> {
  override state: Typed = { texts: [], faults: [] };
  #isChecking = false;

  override render({ kind, verb }: Props): VNode {
    const { faults, done } = this.state;
    return (
      <form onSubmit={(event) => this.#submit(event)}>
        <p class="quiet">{kind.hint}</p>
        <div class="fields">
          {kind.fields.map((field, at) => this.#boxesOf(field, at))}
          <button type="submit">{verb}</button>
        </div>
        <div role="alert">
          <Notice tone="bad" lines={faults} />
        </div>
        <p role="status" class="unseen">
          {done && `Done: ${done}`}
        </p>
      </form>
    );
  }

  /** A list always has one more box than is filled. */
  #boxesOf(field: FormField, at: number): VNode[] {
    const { label, takes, empty, fewest } = field;
    const given = this.state.texts[at] ?? [];
    const length = fewest ? Math.max(fewest, given.length, given.findLastIndex(Boolean) + 2) : 1;
    const texts = Array.from({ length }, (_, index) => given[index] ?? '');
    const type = (index: number, text: string): void =>
      this.setState((now) => ({ texts: Object.assign([...now.texts], { [at]: texts.with(index, text) }) }));
    return texts.map((text, index) => {
      const isExtra = index >= (fewest ?? 1);
      const id = `names-${at}-${index}`;
      const box = {
        required: !empty && !isExtra,
        placeholder: isExtra ? 'Optional' : empty,
        value: text,
        onInput: ({ currentTarget }: { currentTarget: HTMLInputElement }) => type(index, currentTarget.value),
      };
      return (
        <div key={id}>
          {/* biome-ignore lint/a11y/noLabelWithoutControl: it has one of the two */}
          <label>
            {fewest ? `${label} ${index + 1}` : label}
            {takes === 'count' ? (
              <input type="number" min={0} {...box} />
            ) : (
              <input list={id} autocomplete="off" {...box} />
            )}
          </label>
          <datalist id={id}>
            {suggestions(this.props.round, field, text).map((name) => (
              <option value={name} />
            ))}
          </datalist>
        </div>
      );
    });
  }

  async #submit(event: Event): Promise<void> {
    event.preventDefault();
    if (this.#isChecking) return;
    const { kind, round } = this.props;
    const { texts: sent } = this.state;
    const faults: string[] = [];
    const values = kind.fields.map((field, at) => {
      const texts = (sent[at] ?? []).filter((text) => text.trim());
      if (!field.empty && texts.length < (field.fewest ?? 1)) faults.push(`Fill in “${field.label}”.`);
      return texts.map((text) => nameMeantBy(text, field, round, faults));
    });
    this.setState({ faults, done: undefined });
    if (faults.length > 0) return;
    const text = kind.say(values);
    this.#isChecking = true;
    await editIfUsable(
      text,
      (now) => kind.apply(now, values),
      // What was typed during the check is the next change, and stays.
      (found) =>
        this.setState(({ texts }) =>
          found.length > 0 ? { faults: found } : { texts: texts === sent ? [] : texts, done: text },
        ),
    );
    this.#isChecking = false;
  }
}

type Names = readonly { readonly name: string; readonly bare: string }[];

const withBare = (names: readonly string[]): Names => names.map((name) => ({ name, bare: folded(name) }));
const namesOfSide = remembered((lists: object) => withBare(Object.keys(lists)));

function namesFor({ instance, rules }: Round, { takes }: FormField): Names {
  if (takes === 'left' || takes === 'right') return namesOfSide(instance[takes]);
  return takes === 'category' ? withBare(categoriesOf(rules)) : [];
}

function suggestions(round: Round, field: FormField, typed: string): string[] {
  const wanted = folded(typed.trim());
  const found = namesFor(round, field).filter(({ bare }) => bare.includes(wanted));
  return found.slice(0, MOST_SUGGESTIONS).map(({ name }) => name);
}

/** Case and accents may be left out, if only one name then fits. */
function nameMeantBy(text: string, field: FormField, round: Round, faults: string[]): string {
  const wanted = folded(text.trim());
  const alike = namesFor(round, field).filter(({ name, bare }) => name === text || bare === wanted);
  if (alike.some(({ name }) => name === text)) return text;
  if (alike.length === 1) return alike[0].name;
  if (field.takes === 'left' || field.takes === 'right') {
    const near = suggestions(round, field, text).map((name) => named(name));
    const hint = near.length > 0 ? ` The nearest: ${inWords(near.slice(0, 3))}.` : '';
    faults.push(`No ${field.takes === 'left' ? 'applicant' : 'place'} is called ${named(text)}.${hint}`);
  }
  return text.trim();
}
