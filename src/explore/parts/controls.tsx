/** Labelled fields. */
import { h, type VNode } from '../preact.ts';

interface Control<Value> {
  readonly label: string;
  readonly value: Value;
  set(value: Value): void;
}

/** `options` has the words for each value. */
export function Select<Value extends string>({
  label,
  value,
  options,
  set,
}: Control<Value> & { options: Iterable<readonly [string, string]> }): VNode {
  return (
    <label>
      {label}
      <select value={value} onChange={({ currentTarget }) => set(currentTarget.value as Value)}>
        {Array.from(options, ([each, text]) => (
          <option key={each} value={each}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
}

export function TextBox({
  label,
  value,
  set,
  ...rest
}: Control<string> & { maxLength?: number; required?: boolean; pattern?: string }): VNode {
  return (
    <label>
      {label}
      <input
        class="short"
        autocomplete="off"
        value={value}
        onInput={({ currentTarget }) => set(currentTarget.value)}
        {...rest}
      />
    </label>
  );
}

export function Tick({ label, value, set }: Control<boolean>): VNode {
  return (
    <label class="option">
      <input type="checkbox" checked={value} onChange={({ currentTarget }) => set(currentTarget.checked)} />
      {label}
    </label>
  );
}

/** What is ticked, once `item` is or is not. */
export function toggled(ticked: readonly string[], item: string, isTicked: boolean): string[] {
  return isTicked ? [...ticked, item] : ticked.filter((each) => each !== item);
}
