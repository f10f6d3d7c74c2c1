/** A round whose files have been read again. What was set by hand is kept. */
import { warningOn } from '../messages.ts';
import { otherSpellings } from '../names.ts';
import { keptKeys, mapValues, own } from '../records.ts';
import type { Round, RoundData } from '../round.ts';
import type { Rules, Warning } from '../service.ts';
import { withApplicant, withdraw, withRules } from './changes.ts';
import { withGroup } from './groups.ts';
import { keptOnList, keptRules } from './pruning.ts';

/**
 * `before` is what the files gave last time, and whatever differs from it was set by hand. If it is not known, the
 * files decide each kind of rule that they speak of, and the other kinds are kept.
 */
export function reread(round: Round, files: RoundData, before?: RoundData): { round: Round; warnings: Warning[] } {
  const { instance, rules } = round;
  const isPlace = (id: string): boolean => own(files.instance.right, id) !== undefined;
  const hasList = (data: RoundData, id: string): boolean => Boolean(own(data.instance.left, id)?.length);
  // A latecomer may be on the class list too, and is then in the files, but with no list.
  const wasTypedIn = (id: string): boolean =>
    before ? !hasList(before, id) && (hasList(round, id) || !own(before.instance.left, id)) : false;
  const known = new Set(round.latecomers);
  const latecomers = Object.keys(instance.left).filter(
    (id) => !hasList(files, id) && (known.has(id) || wasTypedIn(id)),
  );
  const stayers = new Set([...Object.keys(files.instance.left), ...latecomers]);
  const isApplicant = (id: string): boolean => stayers.has(id);
  const kinds = Object.keys({ ...rules, ...files.rules }) as (keyof Rules)[];
  const mergedRules: Rules = Object.fromEntries(
    kinds.map((kind) => [kind, merged(rules[kind], files.rules[kind], before && (before.rules[kind] ?? {}))]),
  );
  const capacitiesOf = (side: 'left' | 'right', isKept: (id: string) => boolean): Record<string, number> => {
    const [mine, theirs] = [instance, files.instance].map(({ capacities }) => capacities?.[side]);
    return keptKeys(merged(mine, theirs, before && (before.instance.capacities?.[side] ?? {})) ?? {}, isKept);
  };
  const detailsOf = (
    side: 'left' | 'right',
    isKept: (id: string) => boolean,
  ): Record<string, Record<string, string>> => {
    // What the files did not say last time came with a saved run, and stays.
    const old = mapValues(round.details?.[side] ?? {}, (known, id) =>
      keptKeys(known, (label) => own(own(before?.details?.[side], id), label) === undefined),
    );
    return mapValues(keptKeys({ ...old, ...files.details?.[side] }, isKept), (fresh, id) => ({
      ...own(old, id),
      ...fresh,
    }));
  };

  let next: Round = {
    ...round,
    instance: {
      ...instance,
      left: files.instance.left,
      right: files.instance.right,
      capacities: { left: capacitiesOf('left', isApplicant), right: capacitiesOf('right', isPlace) },
    },
    rules: keptRules(mergedRules, isApplicant, isPlace),
    details: { left: detailsOf('left', isApplicant), right: detailsOf('right', isPlace) },
    promised: round.promised?.filter(({ left }) => isApplicant(left)),
    latecomers: latecomers.length > 0 ? latecomers : undefined,
  };
  // Files that know nothing of a group give each of its places only those who chose it.
  for (const [name, { members, capacity, list }] of Object.entries(next.rules.groups ?? {}))
    if (!list && !own(files.rules.groups, name)) next = withGroup(next, name, members.map(String), capacity);
  for (const id of latecomers) next = withApplicant(next, { id, list: keptOnList(instance.left[id], isPlace) });
  // A newer list may lack a place that was given by hand.
  if (next.rules.fixed?.length) next = withRules(next, { fixedAnywhere: true });
  const newInFiles = Object.keys(files.instance.left).filter((id) => !own(instance.left, id));
  const stillOut = (round.withdrawn ?? []).filter(isApplicant);
  const missing = (side: 'left' | 'right', isKept: (id: string) => boolean): string[] =>
    Object.keys(instance[side]).filter((id) => !isKept(id));
  return {
    round: stillOut.length > 0 ? withdraw(next, stillOut) : next,
    warnings: [
      ...warningOn(
        missing('left', isApplicant),
        'applicants-gone',
        (names) => `The files no longer have ${names}, who left the round and its rules.`,
      ),
      ...warningOn(
        missing('right', isPlace),
        'places-gone',
        (names) => `The files no longer have ${names}, which left the round and its rules.`,
      ),
      ...warningOn(
        latecomers.filter((id) => !own(files.instance.left, id) && otherSpellings(id, newInFiles).length > 0),
        'added-twice',
        (names) => `The files now have another spelling of ${names}, added by hand. If it is one person, withdraw one.`,
      ),
      ...warningOn(
        stillOut,
        'still-withdrawn',
        (names) => `The files still have ${names}, who withdrew earlier and stayed out.`,
      ),
    ],
  };
}

/** `theirs`, with what `mine` added to `base`, changed in it or took from it. */
function merged<Value>(mine: Value | undefined, theirs: Value | undefined, base: unknown): Value | undefined {
  if (typeof mine !== 'object' || mine === null) return theirs ?? mine;
  if (base === undefined) return Object.keys(theirs ?? {}).length > 0 ? theirs : mine;
  // An entry of an array is known by its text.
  const entriesOf = (value: unknown): Map<string, unknown> =>
    new Map(Array.isArray(value) ? value.map((each) => [JSON.stringify(each), each]) : Object.entries(value ?? {}));
  const [ours, old, result] = [mine, base, theirs].map(entriesOf);
  for (const key of old.keys()) if (!ours.has(key)) result.delete(key);
  for (const [key, value] of ours) if (JSON.stringify(value) !== JSON.stringify(old.get(key))) result.set(key, value);
  return (Array.isArray(mine) ? [...result.values()] : Object.fromEntries(result)) as Value;
}
