/** One role for a whole range of columns, and the roles of all columns in a line. */
import { Select, TextBox } from '../parts/controls.tsx';
import { Component, h, type VNode } from '../preact.ts';
import { NOT_USED } from './cells.tsx';
import { columnOf, letterOf, lettersInWords, span } from './mapping/letters.ts';
import { columnsWith, type Mapping, withRole } from './mapping/mapping.ts';
import { peersOf, rolesIn } from './mapping/roles.ts';
import type { Editing } from './settings.tsx';

/** The letters as they were typed. The editor keeps them, so that applying does not pass over an unmarked range. */
export interface Ends {
  readonly from: string;
  readonly to: string;
}

export const NO_ENDS: Ends = { from: '', to: '' };

type Props = Editing & { width: number; ends: Ends; setEnds(ends: Ends): void };

export class Range extends Component<Props, { role: string; complaint: string }> {
  override state = { role: 'choice', complaint: '' };

  override render({ mapping, width, change, ends: { from, to }, setEnds }: Props): VNode {
    const { complaint } = this.state;
    const roles = rolesIn(mapping);
    const role = roles[this.state.role] ? this.state.role : '';
    const mark = (event: Event): void => {
      event.preventDefault();
      const [first, last] = [columnOf(from, width), columnOf(to.trim() || from, width)];
      if (first === undefined || last === undefined)
        this.setState({ complaint: `Give the letters of two columns, from A to ${letterOf(width - 1)}.` });
      else {
        change({ uses: withRole(mapping.uses, span(first, last), role, peersOf(role, roles)) });
        setEnds(NO_ENDS);
        this.setState({ complaint: '' });
      }
    };
    return (
      <form class="fields" onSubmit={mark}>
        <TextBox label="From column" value={from} set={(text) => setEnds({ from: text, to })} />
        <TextBox label="To column" value={to} set={(text) => setEnds({ from, to: text })} />
        <Select
          label="Mark them as"
          value={role}
          options={[['', NOT_USED], ...Object.entries(roles).map(([each, { label }]) => [each, label] as const)]}
          set={(chosen) => this.setState({ role: chosen })}
        />
        <button type="submit">Mark these columns</button>
        {complaint && <span role="alert">{complaint}</span>}
      </form>
    );
  }
}

export function RolesInWords({ mapping }: { mapping: Mapping }): VNode {
  const parts = Object.entries(rolesIn(mapping)).flatMap(([role, { label }]) => {
    const columns = columnsWith(mapping, role);
    if (columns.length > 0) return `${label}: ${lettersInWords(columns)}.`;
    if (role === 'id' && mapping.layout !== 'table') return 'No column has names, so the rows are numbered.';
    return role === 'capacity' && mapping.slot === 'capacities' ? 'No column has seats, so each place has one.' : [];
  });
  return <p role="status">{parts.join(' ')}</p>;
}
