/** The market under the dressings. A list is an array of ties, each an array of agents. */

const FIRST_NAMES = (
  'Ada Amir Anouk Bea Björn Callum Chen Chloé Dara Diego Elif Emeka Farah Finn Grace Hana Hugo Imogen Inés Ivan Jonas ' +
  'Jun Kavya Leila Liam Maja Mateo May Nia Noor Olu Oscar Priya Rafael Ruth Sami Tess Tomás Wen Yusuf Zoë'
).split(' ');
export const LAST_NAMES = (
  "Abara Andersen Baptiste Bell Castillo Choi Dubois Eze Fischer García Gill Haddad Hill Ito Jansen Kaur Kowalski Larsen Li Mensah Moreau Müller Nair Nguyen Novak O'Neill " +
  'Okafor Park Patel Quinn Rossi Sato Silva Smith-Jones Tan Usman Varga Walsh Wood Yilmaz Young Zhou'
).split(' ');

export const counting = (count) => Array.from({ length: count }, (_, at) => at);
export const padded = (number, width = 2) => String(number).padStart(width, '0');
export const between = (random, least, most) => least + random.below(most - least + 1);
const fraction = (random) => (1 + random.below(10_000)) / 10_000;
/** Small markets are the more common. */
const size = (random, least, most) => Math.round(least * (most / least) ** fraction(random));
const plain = (name) =>
  name
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^a-z]/g, '');

function peopleOf(random, count, { firstNames = FIRST_NAMES, lastNames = LAST_NAMES }) {
  const names = random.shuffled(firstNames.flatMap((first) => lastNames.map((last) => [first, last])));
  const domain = random.oneOf(['example.edu', 'students.example.org', 'example.com']);
  const [start, prefix] = [random.oneOf([20_260_000, 410_000, 1000]), random.oneOf(['S', 'st', 'A-', 'u'])];
  const numbers = random.shuffled(counting(9 * count));
  return names.slice(0, count).map(([first, last], at) => ({
    first,
    last,
    name: `${first} ${last}`,
    filed: `${last}, ${first}`,
    email: `${plain(first) ? `${plain(first)}.${plain(last)}` : `s${start + numbers[at]}`}@${domain}`,
    number: String(start + numbers[at]),
    code: prefix + padded(at + 1, 3),
    serial: String(at + 1),
  }));
}

/** With `levels`, there are no more ties than that, as when each has a word of its own. */
function tiesOf(random, agents, { levels, hasTies }) {
  if (levels) {
    const cuts = agents.map(() => random.below(levels)).sort();
    return counting(levels)
      .map((level) => agents.filter((_, at) => cuts[at] === level))
      .filter((tie) => tie.length > 0);
  }
  const ties = [];
  for (const agent of agents) {
    if (hasTies && ties.length > 0 && random.chance(25)) ties.at(-1).push(agent);
    else ties.push([agent]);
  }
  return ties;
}

const ordered = (agents, keyOf) =>
  agents
    .map((agent, at) => ({ agent, key: keyOf(agent, at) }))
    .sort((a, b) => a.key - b.key)
    .map(({ agent }) => agent);

/** `left` and `right` are the traits of the two sides' files. */
export function marketOf(random, left, right) {
  const applicants = peopleOf(random, size(random, 5, 300), left.words);
  const places = left.placeIds(random, size(random, 3, 40)).map((id) => ({ id }));
  const popularity = random.shuffled(places.map((_, at) => 1 / (at + 2)));
  const isComplete = !left.levels && places.length <= 12 && random.chance(25);
  const longest = isComplete ? places.length : Math.min(places.length, random.oneOf([2, 3, 3, 3, 4, 5, 5, 6, 8, 10]));
  const shortShare = isComplete ? 0 : random.oneOf([0, 15, 40, 80]);
  const evenShare = Math.ceil(applicants.length / places.length);
  const hasEvenSeats = random.chance(20);
  for (const applicant of applicants) {
    const length = random.chance(shortShare) ? between(random, 1, longest) : longest;
    const liked = ordered(places, (_, at) => -Math.log(fraction(random)) / popularity[at]);
    applicant.id = applicant[left.key];
    applicant.merit = fraction(random);
    applicant.list = tiesOf(random, liked.slice(0, length), left);
  }
  const ranksAll = applicants.length <= 30 && random.chance(30);
  for (const place of places) {
    place.seats = hasEvenSeats ? evenShare + 1 : between(random, Math.ceil(evenShare / 2), 2 * evenShare);
    const own = applicants.filter(({ list }) => ranksAll || list.flat().includes(place));
    const ranked = own.length > 0 ? own : random.shuffled(applicants).slice(0, 2);
    const best = ordered(ranked, ({ merit }) => merit + fraction(random));
    place.list = tiesOf(random, best, right ?? {});
  }
  return { applicants, places };
}
