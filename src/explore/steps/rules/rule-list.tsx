/** Adding a rule of any kind, and the rules that there are. */
import type { Round } from '../../../round/round.ts';
import { ChangeForm } from '../../changes/form.tsx';
import { RULES_BY_SUBJECT, type Rule, rulesIn } from '../../changes/rules.ts';
import { Listing } from '../../parts/listing.tsx';
import { Component, Fragment, h, type VNode } from '../../preact.ts';
import { edit } from '../../work/editing.ts';

const KINDS = Object.values(RULES_BY_SUBJECT).flat();

export class RuleList extends Component<{ round: Round }, { chosen?: string }> {
  override render({ round }: { round: Round }): VNode {
    const kind = KINDS.find(({ title }) => title === this.state.chosen) ?? KINDS[0];
    const rules = rulesIn(round);
    return (
      <>
        <label>
          Kind of rule
          <select
            id="kind"
            value={kind.title}
            onChange={({ currentTarget }) => this.setState({ chosen: currentTarget.value })}
          >
            {Object.entries(RULES_BY_SUBJECT).map(([subject, kinds]) => (
              <optgroup label={subject}>
                {kinds.map(({ title }) => (
                  <option value={title}>{title}</option>
                ))}
              </optgroup>
            ))}
          </select>
        </label>
        <ChangeForm key={kind.title} kind={kind} round={round} verb="Add the rule" />
        {rules.length > 0 && (
          <Listing
            label="Rules in use"
            items={rules}
            columns={[
              { title: 'Rule', value: ({ text }) => text },
              { title: 'Action', cell: remover },
            ]}
          />
        )}
      </>
    );
  }
}

function remover({ text, remove }: Rule): VNode {
  const take = (): void => {
    edit(`No longer: ${text}`, remove);
    document.getElementById('kind')?.focus();
  };
  return (
    <button type="button" class="link" aria-label={`Remove: ${text}`} onClick={take}>
      Remove
    </button>
  );
}
