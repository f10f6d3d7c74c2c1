/** The lists of both sides, once a group's `list`, `unlisted` and `tieBreak` have had their say. */
import { hash } from 'node:crypto';
import { keyed } from '../../generators/random.ts';
import { without } from '../exhaustive.ts';

export const ticket = (...parts) => hash('sha256', parts.join(':'));

export function listsOf({ left, right, unlisted = {}, tieBreak }, { groups = {}, couples = [] }) {
  const [applicants, places] = [Object.keys(left), Object.keys(right)];
  const groupName = (place) => Object.keys(groups).find((name) => groups[name].members.includes(place));
  const sharing = (place) => groups[groupName(place)]?.members ?? [place];

  const applied = keyed(applicants, (person) => left[person].flat());
  for (const { members, list } of couples)
    for (const [side, member] of members.entries()) applied[member] = list.flatMap((entry) => entry[side] ?? []);

  const asTies = (list, tails) => [...list.map((tie) => [tie].flat()), ...tails].filter((tie) => tie.length > 0);
  const ownList = (person) => asTies(left[person], unlisted.left ? [without(places, applied[person]).sort()] : []);
  function placeList(place) {
    const list = groups[groupName(place)]?.list ?? right[place];
    if (!unlisted.right) return asTies(list, []);
    const [rest, peers] = [without(applicants, list.flat()).sort(), sharing(place)];
    const keen = rest.filter((person) => applied[person].some((each) => peers.includes(each)));
    return asTies(list, [keen, unlisted.left ? without(rest, keen) : []]);
  }

  function broken(tie, ranker, isPartner) {
    if (tieBreak.rule === 'listed') return tie;
    if (tieBreak.rule === 'keep') return [...tie.filter(isPartner), ...tie.filter((id) => !isPartner(id))];
    const prefix = tieBreak.rule === 'single-lottery' ? [tieBreak.seed] : [tieBreak.seed, ranker];
    const tickets = keyed(tie, (id) => ticket(...prefix, id));
    return tie.toSorted((a, b) => (tickets[a] < tickets[b] ? -1 : 1));
  }

  /** Best first. `rank` is what costs count, and `level` is what preferences compare. */
  function standings(ties, ranker, isPartner) {
    const found = new Map();
    for (const tie of ties) {
      const rank = found.size + 1;
      for (const id of tieBreak ? broken(tie, ranker, isPartner) : tie)
        found.set(id, { rank, level: tieBreak ? found.size + 1 : rank });
    }
    return found;
  }

  const isKept = (person, somewhere) =>
    tieBreak.matching.pairs.some((pair) => pair.left === person && somewhere.includes(pair.right));
  return {
    /** The places that each applicant named itself. */
    applied,
    left: keyed(applicants, (person) => standings(ownList(person), person, (place) => isKept(person, [place]))),
    right: keyed(places, (place) =>
      standings(placeList(place), groupName(place) ?? place, (person) => isKept(person, sharing(place))),
    ),
  };
}
