/** Rules about one applicant: a place fixed or ruled out, a companion, several seats, a category. */

import { Component, h, type VNode } from '../preact.ts';
import { categoriesOf, type Exception, own, type Plan } from '../round/plan.ts';
import { changePlan } from '../round/running.ts';
import { folded } from '../words.ts';

type Kind = Exception['kind'];

const KINDS: Readonly<Record<Kind, { verb: string; object: string; side?: 'left' | 'right' }>> = {
  fixed: { verb: 'must be at', object: 'Place', side: 'right' },
  'ruled-out': { verb: 'must not be at', object: 'Place', side: 'right' },
  together: { verb: 'goes to the same place as', object: 'Other applicant', side: 'left' },
  size: { verb: 'takes this many seats:', object: 'Seats' },
  category: { verb: 'is in the category', object: 'Category' },
};
const MOST_SUGGESTIONS = 10;

export class ApplicantRules extends Component<{ plan: Plan }, Exception & { complaint: string }> {
  override state = { kind: 'fixed' as Kind, applicant: '', value: '', complaint: '' };

  override render({ plan }: { plan: Plan }): VNode {
    const { kind, applicant, value, complaint } = this.state;
    const { fixed = [], sizes = {}, together = [], apart = [] } = plan.rules;
    const inFiles = fixed.length + Object.keys(sizes).length + together.length + apart.length;
    const add = (event: Event): void => {
      event.preventDefault();
      const category =
        kind === 'category' ? categoriesOf(plan).find((name) => folded(name) === folded(value.trim())) : undefined;
      const exception = { kind, applicant, value: category ?? value.trim() };
      const fault = faultOf(exception, plan);
      this.setState(fault ? { complaint: fault } : { applicant: '', value: '', complaint: '' });
      if (!fault) changePlan({ exceptions: [...plan.exceptions, exception] });
    };
    const field = (name: 'applicant' | 'value', label: string, side?: 'left' | 'right'): VNode => (
      <label>
        {label}
        <input
          required
          list={`names-${name}`}
          value={this.state[name]}
          onInput={({ currentTarget }) => this.setState({ [name]: currentTarget.value })}
        />
        <datalist id={`names-${name}`}>
          {side && suggestions(Object.keys(plan.instance[side]), this.state[name]).map((id) => <option value={id} />)}
        </datalist>
      </label>
    );
    return (
      <details>
        <summary>
          Rules about people{plan.exceptions.length + inFiles > 0 && ` (${plan.exceptions.length + inFiles})`}
        </summary>
        {inFiles > 0 && <p class="quiet">{inFiles} of these come from columns of the applicants’ file.</p>}
        <ul>
          {plan.exceptions.map((each, index) => (
            <li>
              {each.applicant} {KINDS[each.kind].verb} {each.value}{' '}
              <button
                type="button"
                class="link"
                onClick={() => changePlan({ exceptions: plan.exceptions.toSpliced(index, 1) })}
              >
                Remove
              </button>
            </li>
          ))}
        </ul>
        <form class="fields" onSubmit={add}>
          {field('applicant', 'Applicant', 'left')}
          <label>
            Rule
            <select value={kind} onChange={({ currentTarget }) => this.setState({ kind: currentTarget.value as Kind })}>
              {Object.entries(KINDS).map(([each, { verb }]) => (
                <option value={each}>{verb}</option>
              ))}
            </select>
          </label>
          {field('value', KINDS[kind].object, KINDS[kind].side)}
          <button type="submit">Add the rule</button>
        </form>
        {complaint && (
          <p class="notice" role="alert">
            {complaint}
          </p>
        )}
      </details>
    );
  }
}

function suggestions(ids: readonly string[], typed: string): string[] {
  const wanted = folded(typed);
  return (wanted ? ids.filter((id) => folded(id).includes(wanted)) : ids).slice(0, MOST_SUGGESTIONS);
}

function faultOf({ kind, applicant, value }: Exception, { instance, rules, exceptions }: Plan): string | undefined {
  const { side } = KINDS[kind];
  if (!own(instance.left, applicant)) return `No applicant is called "${applicant}".`;
  if (side && !own(instance[side], value)) return `No ${side === 'left' ? 'applicant' : 'place'} is called "${value}".`;
  const isTaken = exceptions.some((each) => each.kind === kind && each.applicant === applicant);
  if (isTaken && kind !== 'ruled-out' && kind !== 'category')
    return `"${applicant}" has such a rule already. Remove that first.`;
  const has = (other: Kind): boolean =>
    exceptions.some((each) => each.kind === other && each.applicant === applicant && each.value === value);
  const isFixed = has('fixed') || rules.fixed?.some(({ left, right }) => left === applicant && right === value);
  if ((kind === 'fixed' && has('ruled-out')) || (kind === 'ruled-out' && isFixed))
    return `Another rule says that "${applicant}" must ${isFixed ? '' : 'not '}be at "${value}". Drop one of the two.`;
  if (kind === 'size' && !/^[1-9]\d{0,5}$/.test(value)) return 'The seats must be a whole number from 1.';
  if (kind === 'together' && applicant === value) return 'Name two different applicants.';
  const sharesNothing =
    kind === 'together' &&
    !instance.left[value].flat().some((place) => instance.left[applicant].flat().includes(place));
  return sharesNothing ? 'These two have no choice in common, so neither would be placed.' : undefined;
}
