/** The way to choose among fair results, and the round's other settings. */
import { placeEveryone } from '../../../round/changing/changes.ts';
import { placesEveryone, type Round } from '../../../round/round.ts';
import { AIMS, type Aim } from '../../../round/solving/aim-table.ts';
import { aimsFor, isOfLattice, withAim, withSeed } from '../../../round/solving/aims.ts';
import { Card, Option } from '../../parts/widgets.tsx';
import { h, type VNode } from '../../preact.ts';
import { remembered } from '../../remembered.ts';
import { edit, withUsableAim } from '../../work/editing.ts';

const aimsOffered = remembered((round: Round) => [...new Set([...aimsFor(round), round.aim])]);

export function AimCard({ round }: { round: Round }): VNode {
  const aims = aimsOffered(round);
  const option = (aim: Aim): VNode => (
    <Option
      key={aim}
      group="aim"
      title={AIMS[aim].title}
      hint={AIMS[aim].description}
      isChosen={aim === round.aim && !round.objectives}
      choose={() => edit(`The aim is “${AIMS[aim].title}”.`, (now) => withAim(now, aim))}
    />
  );
  const setEveryone = (isOn: boolean): void =>
    edit(
      isOn ? 'People may get places that they did not choose.' : 'People get only places that they chose.',
      (now) => withUsableAim(placeEveryone(now, isOn)).round,
    );
  return (
    <Card title="Aim">
      <fieldset class="choices" aria-label="What to aim for">
        {round.objectives && <p class="quiet">This run came with objectives of its own. An aim replaces them.</p>}
        {aims.filter((aim) => !isOfLattice(aim)).map(option)}
        {aims.some(isOfLattice) && (
          <details>
            <summary>Aims that weigh the places’ rankings too</summary>
            {aims.filter(isOfLattice).map(option)}
          </details>
        )}
      </fieldset>
      <hr />
      <Option
        title="Place everyone"
        hint="Those who did not reply, or whose choices are full, get any free seat that the rules allow, even one that they marked as a no or a conflict. Use “Rule out a place” for those."
        isChosen={placesEveryone(round)}
        choose={setEveryone}
      />
      <details>
        <summary>How chance is used</summary>
        <label>
          Seed
          <input
            key={round.seed}
            defaultValue={round.seed}
            maxLength={1024}
            onChange={({ currentTarget: { value } }) => edit(`The seed is “${value}”.`, (now) => withSeed(now, value))}
          />
          <small>
            Chance decides between equally good results, and the same seed gives the same one. For a real draw, use a
            seed that nobody could know before the choices were in.
          </small>
        </label>
      </details>
    </Card>
  );
}
