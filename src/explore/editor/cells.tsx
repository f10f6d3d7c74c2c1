/** A file's first rows as they are, some columns at a time, under the role of each. */

import { folded } from '../../round/names.ts';
import { TextBox } from '../parts/controls.tsx';
import { PageTurner, Scrolling } from '../parts/widgets.tsx';
import { Component, Fragment, h, type VNode } from '../preact.ts';
import { figure } from '../words.ts';
import { columnOf, letterOf, span } from './mapping/letters.ts';
import { columnsWith, type Mapping, withPlace, withRole } from './mapping/mapping.ts';
import { peersOf, rolesIn } from './mapping/roles.ts';
import type { ShownRow } from './mapping/rows.ts';
import type { Editing } from './settings.tsx';

const COLUMNS_AT_ONCE = 20;
/** The service sends no cells of later columns. */
const COLUMNS_WITH_CELLS = 1000;
export const NOT_USED = 'Not used for placing';

interface Props {
  readonly rows: readonly ShownRow[];
  readonly width: number;
  readonly mapping: Mapping;
  /** The letters of the columns that go to the workbook as they are. */
  readonly details?: readonly string[];
  /** Without it, the roles are only shown. */
  readonly change?: Editing['change'];
}

export class Cells extends Component<Props, { first: number; sought: string; isMissing: boolean }> {
  override state = { first: 0, sought: '', isMissing: false };

  override render({ rows, width, mapping, details, change }: Props): VNode {
    const first = this.state.first < width ? this.state.first : 0;
    const last = Math.min(first + COLUMNS_AT_ONCE, Math.max(width, 1)) - 1;
    const columns = span(first, last);
    return (
      <>
        {width > COLUMNS_AT_ONCE && this.#pager(first, last)}
        <Scrolling key={first} label="The first rows of the file">
          <table class="cells">
            <thead>
              <tr>
                <th scope="col">Row</th>
                {columns.map((column) => (
                  <th scope="col" key={column}>
                    <ColumnHead column={column} mapping={mapping} details={details} change={change} />
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map(({ number, cells, kind }) => (
                <tr data-kind={kind}>
                  <th scope="row">
                    {number} {kind !== 'data' && <small>{kind}</small>}
                  </th>
                  {columns.map((column) => (
                    <td title={cells[column]}>
                      <div>{cells[column]}</div>
                    </td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </Scrolling>
        {last >= COLUMNS_WITH_CELLS && (
          <p class="quiet">Cells after column {letterOf(COLUMNS_WITH_CELLS - 1)} are not shown, but they are read.</p>
        )}
      </>
    );
  }

  #pager(first: number, last: number): VNode {
    const { rows, width } = this.props;
    const { sought, isMissing } = this.state;
    const turnTo = (to: number): void => this.setState({ first: Math.max(0, to), isMissing: false });
    const find = (event: Event): void => {
      event.preventDefault();
      const words = folded(sought.trim());
      const isUnder = (column: number): boolean =>
        rows.some(({ kind, cells }) => kind === 'headings' && folded(cells[column] ?? '').includes(words));
      const found = columnOf(sought, width) ?? span(0, width - 1).find(isUnder);
      if (found === undefined) this.setState({ isMissing: true });
      else turnTo(found);
    };
    return (
      <form class="fields" onSubmit={find}>
        <TextBox label="Letter or heading" value={sought} set={(to) => this.setState({ sought: to })} />
        <button type="submit">Find the column</button>
        <PageTurner isAtEnd={first === 0} turn={() => turnTo(first - COLUMNS_AT_ONCE)}>
          Earlier columns
        </PageTurner>
        <PageTurner isAtEnd={last === width - 1} turn={() => turnTo(last + 1)}>
          Later columns
        </PageTurner>
        <span role="status">
          {isMissing && 'There is no such column. '}
          {letterOf(first)} to {letterOf(last)} of {figure(width)} columns, which end at {letterOf(width - 1)}
        </span>
      </form>
    );
  }
}

function ColumnHead({ column, mapping, details, change }: Omit<Props, 'rows' | 'width'> & { column: number }): VNode {
  const [roles, letter] = [rolesIn(mapping), letterOf(column)];
  const role = mapping.uses.find((use) => use.column === column && roles[use.role])?.role ?? '';
  const peers = peersOf(role, roles);
  const order = roles[role]?.several === 'in-order' ? columnsWith(mapping, ...peers) : [];
  const place = order.indexOf(column) + 1;
  if (!change)
    return (
      <>
        <small>{letter}</small>{' '}
        <span class={role ? 'used' : 'quiet'}>
          {roles[role]?.label ??
            (details?.includes(letter) ? 'For the workbook' : mapping.layout !== 'preflib' && NOT_USED)}{' '}
          {order.length > 1 && place}
        </span>
      </>
    );
  const move = (input: HTMLInputElement): void => {
    if (input.reportValidity()) change({ uses: withPlace(mapping.uses, column, input.valueAsNumber, peers) });
    else input.value = String(place);
  };
  return (
    <>
      <label>
        <small>Column {letter}</small>
        <select
          class={role && 'used'}
          value={role}
          onChange={({ currentTarget: { value } }) =>
            change({ uses: withRole(mapping.uses, [column], value, peersOf(value, roles)) })
          }
        >
          <option value="">{NOT_USED}</option>
          {Object.entries(roles).map(([each, { label }]) => (
            <option key={each} value={each}>
              {label}
            </option>
          ))}
        </select>
      </label>
      {order.length > 1 && (
        <label class="order">
          <small>Order</small>
          <input
            type="number"
            required
            min={1}
            max={order.length}
            aria-label={`Order of column ${letter}`}
            value={place}
            onChange={({ currentTarget }) => move(currentTarget)}
          />
        </label>
      )}
    </>
  );
}
