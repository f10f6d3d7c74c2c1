/** The stable matchings around a result: how many there are, and the trades between them. */
import type { Run } from '../../../round/round.ts';
import { Scrolling } from '../../parts/widgets.tsx';
import { Component, h, type VNode } from '../../preact.ts';
import { runTask } from '../../work/tasks.ts';

const MOST_DIGITS = 24;

export class LatticeView extends Component<{ run: Run }, { count?: string; picture?: string }> {
  override componentDidMount(): void {
    const { run } = this.props;
    const instance = { ...run.request.instance };
    instance.tieBreak ??= { rule: 'keep', matching: { pairs: [...run.result.pairs] } };
    runTask('Counting the stable results…', async (api) =>
      this.setState({ count: (await api.call('count', { instance })).count }),
    );
    runTask('Drawing the trades…', async (api) =>
      this.setState({ picture: URL.createObjectURL(await api.file('poset', { instance }, 'image/svg+xml')) }),
    );
  }

  override componentWillUnmount(): void {
    URL.revokeObjectURL(this.state.picture ?? '');
  }

  override render(): VNode {
    const { count, picture } = this.state;
    return (
      <div>
        {count && (
          <p>
            With equals put in order as in this result, the number of stable results is{' '}
            <strong>{countText(count)}</strong>.
          </p>
        )}
        <p class="quiet">
          Each box is a trade of places that leads from one stable result to another, starting from the best for
          applicants. An arrow means that one trade must come before the other.
        </p>
        {picture && (
          <Scrolling label="Trades">
            <img src={picture} alt="The trades between stable results, and their order" />
          </Scrolling>
        )}
      </div>
    );
  }
}

function countText(count: string): string {
  return count.length > MOST_DIGITS
    ? `about ${count[0]}.${count.slice(1, 3)} × 10^${count.length - 1}`
    : BigInt(count).toLocaleString('en');
}
