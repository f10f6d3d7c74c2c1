/** Spellings in the files, and the names that they stand for. */
import { keptKeys } from '../../../round/records.ts';
import { TextBox } from '../../parts/controls.tsx';
import { Component, h, type VNode } from '../../preact.ts';
import { answer, saidIn } from '../../work/importing.ts';
import { state } from '../../work/state.ts';

type Corrections = Readonly<Record<string, string>>;

const NOT_BLANK = '.*\\S.*';
const NOTHING_TYPED = { written: '', meant: '' };

export class Spellings extends Component<object, typeof NOTHING_TYPED> {
  override state = NOTHING_TYPED;

  override render(): VNode | null {
    // A field that is sent is not asked about, so a correction made now would silence the question.
    if (state.imported?.questions.some(({ options }) => 'corrections' in options[0].fields)) return null;
    const { written, meant } = this.state;
    const corrections: Corrections = JSON.parse(saidIn(state.answers).corrections ?? '{}');
    const add = (event: Event): void => {
      event.preventDefault();
      correct({ ...corrections, [written.trim()]: meant.trim() });
      this.setState(NOTHING_TYPED);
    };
    return (
      <details>
        <summary>Correct a spelling</summary>
        <form class="fields" onSubmit={add}>
          <TextBox
            label="Written as"
            required
            pattern={NOT_BLANK}
            value={written}
            set={(to) => this.setState({ written: to })}
          />
          <TextBox
            label="Stands for"
            required
            pattern={NOT_BLANK}
            value={meant}
            set={(to) => this.setState({ meant: to })}
          />
          <button type="submit">Correct it</button>
        </form>
        <ul class="entries">
          {Object.entries(corrections).map(([from, to]) => (
            <li key={from}>
              <span>
                “{from}” stands for “{to}”.
              </span>
              <button
                type="button"
                class="link"
                aria-label={`Remove the correction of ${from}`}
                onClick={() => correct(keptKeys(corrections, (each) => each !== from))}
              >
                Remove
              </button>
            </li>
          ))}
        </ul>
      </details>
    );
  }
}

/** With none left, the service looks for misspellings again. */
function correct(corrections: Corrections): void {
  answer('left', { corrections: Object.keys(corrections).length > 0 ? JSON.stringify(corrections) : '' });
}
