/** Each place's seats and minimum, and whether it may be cancelled, to be changed where they stand. */
import { withRules } from '../../../round/changing/changes.ts';
import { own } from '../../../round/records.ts';
import { type Round, seatsOf } from '../../../round/round.ts';
import type { ChangeKind } from '../../changes/kind.ts';
import { SET_SEATS } from '../../changes/late.ts';
import { MAY_CLOSE, SET_MINIMUM } from '../../changes/rules.ts';
import { type Column, Listing } from '../../parts/listing.tsx';
import { Notice } from '../../parts/widgets.tsx';
import { Component, Fragment, h, type VNode } from '../../preact.ts';
import { remembered } from '../../remembered.ts';
import { editIfUsable, type RoundChange } from '../../work/editing.ts';

const idsOf = remembered((lists: object) => Object.keys(lists));

interface Edited {
  readonly faults: readonly string[];
  /** By their labels, what boxes show while it is being checked. */
  readonly pending: ReadonlyMap<string, number | boolean>;
}

export class SeatTable extends Component<{ round: Round }, Edited> {
  override state: Edited = { faults: [], pending: new Map() };

  override render({ round: { instance, rules } }: { round: Round }): VNode {
    const closable = new Set(rules.closable?.map(String));
    const columns: Column<string>[] = [
      { title: 'Place', value: (place) => place },
      this.#counts('Seats', SET_SEATS, (place) => seatsOf(instance, place)),
      this.#counts('Minimum', SET_MINIMUM, (place) => own(rules.minimums, place) ?? 0),
      {
        title: 'May be cancelled',
        value: (place) => Number(closable.has(place)),
        cell: (place) => this.#closer(place, closable.has(place)),
      },
    ];
    return (
      <>
        <div role="alert">
          <Notice tone="bad" lines={this.state.faults} />
        </div>
        <Listing label="Seats" items={idsOf(instance.right)} columns={columns} />
      </>
    );
  }

  #counts(title: string, kind: ChangeKind, value: (place: string) => number): Column<string> {
    const cell = (place: string): VNode => {
      const label = `${title} at ${place}`;
      const shown = Number(this.state.pending.get(label) ?? value(place));
      const take = (input: HTMLInputElement): void => {
        const values = [[place], [input.value]];
        if (input.reportValidity())
          this.#change(label, input.valueAsNumber, kind.say(values), (round) => kind.apply(round, values));
        else input.value = String(shown);
      };
      return <Count label={label} value={shown} take={take} />;
    };
    return { title, value, cell };
  }

  #closer(place: string, isClosable: boolean): VNode {
    const label = `${place} may be cancelled`;
    const allow: RoundChange = (round) => MAY_CLOSE.apply(round, [[place]]);
    const forbid: RoundChange = (round) =>
      withRules(round, { closable: round.rules.closable?.filter((id) => String(id) !== place) });
    return (
      <input
        type="checkbox"
        aria-label={label}
        checked={Boolean(this.state.pending.get(label) ?? isClosable)}
        onChange={({ currentTarget: { checked } }) =>
          this.#change(label, checked, checked ? `${label}.` : `${place} must run.`, checked ? allow : forbid)
        }
      />
    );
  }

  async #change(label: string, value: number | boolean, text: string, change: RoundChange): Promise<void> {
    this.setState(({ pending }) => ({ faults: [], pending: new Map(pending).set(label, value) }));
    await editIfUsable(text, change, (faults) => faults.length > 0 && this.setState({ faults }));
    this.setState(({ pending }) => ({
      pending: new Map([...pending].filter(([each, shown]) => each !== label || shown !== value)),
    }));
  }
}

interface CountProps {
  readonly label: string;
  readonly value: number;
  take(input: HTMLInputElement): void;
}

/** It is drawn again only for another value, or what is half typed would be put back whenever the page is. */
class Count extends Component<CountProps> {
  override shouldComponentUpdate({ label, value }: CountProps): boolean {
    return label !== this.props.label || value !== this.props.value;
  }

  override render({ label, value }: CountProps): VNode {
    return (
      <input
        type="number"
        min={0}
        required
        aria-label={label}
        value={value}
        onChange={({ currentTarget }) => this.props.take(currentTarget)}
      />
    );
  }
}
