/** A bar chart. It is a table, so a screen reader gets the numbers. */
import { type ComponentChildren, h, type VNode } from '../preact.ts';

export function Chart({ children }: { children: ComponentChildren }): VNode {
  return (
    <table class="chart">
      <tbody>{children}</tbody>
    </table>
  );
}

interface RowProps {
  readonly label: string;
  readonly value: ComponentChildren;
  /** The bars. */
  readonly children: ComponentChildren;
}

export function ChartRow({ label, value, children }: RowProps): VNode {
  return (
    <tr>
      <th scope="row">
        <div title={label}>{label}</div>
      </th>
      <td>
        <div class="track">{children}</div>
      </td>
      <td>{value}</td>
    </tr>
  );
}

export function percent(part: number, whole: number): string {
  return `${(100 * part) / Math.max(whole, 1)}%`;
}
