/** One role for a whole range of columns, and the roles of all columns in a line. */
import { Component, h, type VNode } from '../preact.ts';
import { NOT_USED } from './cells.tsx';
import { Select, Typed } from './controls.tsx';
import { columnOf, inWords, letterOf, span } from './letters.ts';
import { columnsWith, type Mapping, withRole } from './mapping.ts';
import { peersOf, rolesIn } from './roles.ts';
import type { Editing } from './settings.tsx';

type Props = Editing & { width: number };

export class Range extends Component<Props, { from: string; to: string; role: string; complaint: string }> {
  override state = { from: '', to: '', role: 'choice', complaint: '' };

  override render({ mapping, width, change }: Props): VNode {
    const { from, to, complaint } = this.state;
    const roles = rolesIn(mapping);
    const role = roles[this.state.role] ? this.state.role : '';
    const mark = (event: Event): void => {
      event.preventDefault();
      const [first, last] = [columnOf(from, width), columnOf(to.trim() || from, width)];
      if (first === undefined || last === undefined)
        this.setState({ complaint: `Give the letters of two columns, from A to ${letterOf(width - 1)}.` });
      else {
        change({ uses: withRole(mapping.uses, span(first, last), role, peersOf(role, roles)) });
        this.setState({ from: '', to: '', complaint: '' });
      }
    };
    return (
      <form class="fields" onSubmit={mark}>
        <Typed label="From column" value={from} set={(text) => this.setState({ from: text })} />
        <Typed label="To column" value={to} set={(text) => this.setState({ to: text })} />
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

  /** Whether a range was typed and not marked, which applying would pass over. */
  get isPending(): boolean {
    return (this.state.from + this.state.to).trim() !== '';
  }
}

export function RolesInWords({ mapping }: { mapping: Mapping }): VNode {
  const parts = Object.entries(rolesIn(mapping)).flatMap(([role, { label }]) => {
    const columns = columnsWith(mapping, role);
    if (columns.length > 0) return `${label}: ${inWords(columns)}.`;
    if (role === 'id' && mapping.layout !== 'table') return 'No column has names, so the rows are numbered.';
    return role === 'capacity' && mapping.slot === 'capacities' ? 'No column has seats, so each place has one.' : [];
  });
  return <p role="status">{parts.join(' ')}</p>;
}
