/** What can be said of a result, in words for someone who must defend it. */

import { inWords } from '../../../formats/text/wording.ts';
import { partiesIn, placesEveryone } from '../../../round/round.ts';
import type { Report } from '../../../round/service.ts';
import { AIMS } from '../../../round/solving/aim-table.ts';
import { Card } from '../../parts/widgets.tsx';
import { h, type VNode } from '../../preact.ts';
import { figure } from '../../words.ts';
import { searchLonger } from '../../work/running.ts';
import { type KeptRun, state } from '../../work/state.ts';
import type { Applicant } from './tables.tsx';

const MOST_NAMED = 5;
/** The warnings that the verdict covers. */
export const IN_VERDICT = ['not-proven', 'not-stable', 'cut-short'];

interface Props {
  readonly run: KeptRun;
  readonly report: Report;
  readonly cancelled: readonly string[];
  readonly lacking: readonly Applicant[];
}

export function Verdict(props: Props): VNode {
  const { number, round, result } = props.run;
  return (
    <Card title="About this result" hint={`Run ${number}${round.objectives ? '' : ` · ${AIMS[round.aim].title}`}`}>
      <ul class="verdict">
        {assurances(props).map((text) => text && <li data-tone="good">{text}</li>)}
        {cautions(props).map((text) => text && <li data-tone="warn">{text}</li>)}
      </ul>
      {!result.proven && round === state.round && (
        <button type="button" onClick={() => searchLonger(props.run)}>
          Search longer
        </button>
      )}
    </Card>
  );
}

function assurances({ run: { round, result }, report }: Props): (string | false)[] {
  const scope = round.promised
    ? 'that keeps what was promised'
    : `for this aim${round.instance.tieBreak ? ' and this draw' : ''}`;
  return [
    report.stable && 'It is fair: nobody was refused a free seat, or passed over for a weaker claim, except by a rule.',
    report.stable && result.proven && `It is the best fair result ${scope}.`,
    result.strategyProof && 'Listing their true choices was the best that anyone could do.',
  ];
}

function cautions({ run: { round, result }, report, cancelled, lacking }: Props): (string | false)[] {
  const unplaced = lacking.filter(({ place }) => place === null);
  const partyOf = partiesIn(round.rules);
  const friends = unplaced.filter(({ id }) => partyOf(id).length > 1).map(({ id }) => id);
  const silent = unplaced.filter(({ listed }) => listed === 0).length;
  const passedOver = result.warnings.find(({ code }) => code === 'not-stable');
  const ceiling = result.mostSeats === undefined ? '' : ` At most ${figure(result.mostSeats)} seats could be filled.`;
  return [
    !report.stable && (passedOver?.detail ?? 'Someone was passed over for a place that they had a claim to.'),
    !result.proven && `This is the best that was found, but a better one may exist.${ceiling}`,
    result.warnings.some(({ code }) => code === 'cut-short') &&
      'The server’s time ran out, so another run may differ. Save the run to keep this one.',
    cancelled.length > 0 && `Cancelled: ${inWords(cancelled, MOST_NAMED)}.`,
    friends.length > 0 && `Kept together, and without a place: ${inWords(friends, MOST_NAMED)}.`,
    silent > 0 &&
      !placesEveryone(round) &&
      `Of those without a place, ${figure(silent)} did not reply. “Place everyone” offers them the free seats.`,
  ];
}
