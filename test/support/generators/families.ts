/** Seeded requests for assign, each shaped like one kind of real round, for tests and the benchmark. */
import { total } from '../oracles/exhaustive.ts';
import { keyed, named } from './random.ts';
import { fraction, tiedBy, tiedMarket } from './tied-markets.ts';

const between = (random, least, most) => least + random.below(most - least + 1);

/** Whole shares of at least 1 that come to `whole`, or to one each if that is more. */
function apportioned(whole, weights) {
  const perWeight = Math.max(0, whole - weights.length) / total(weights);
  let reached = 0;
  return weights.map((weight) => {
    const before = Math.round(reached);
    reached += weight * perWeight;
    return 1 + Math.round(reached) - before;
  });
}

/** Distinct ids, the early ones more often by `skew`. */
function skewedChoices(random, ids, length, skew) {
  const chosen = new Set();
  while (chosen.size < Math.min(length, ids.length)) chosen.add(ids[Math.floor(ids.length * fraction(random) ** skew)]);
  return [...chosen];
}

function indexByWeight(random, weights) {
  let rest = fraction(random) * total(weights);
  return weights.findIndex((weight) => {
    rest -= weight;
    return rest < 0;
  });
}

/** For each id in the lists, the keys whose list has it. */
function inverted(lists, ids) {
  const keys = keyed(ids, () => []);
  for (const [key, list] of Object.entries(lists)) for (const id of list.flat()) keys[id].push(key);
  return keys;
}

/** Each place ranks those who list it, and the members of a group share one ranking of all who list any of them. */
function rankings(left, places, levelOf, groups = {}) {
  const applicantsOf = inverted(left, places);
  const ranked = (ids) => tiedBy(ids.map((id) => ({ id, level: levelOf(id) })));
  const shared = {};
  for (const { members } of Object.values(groups)) {
    const ranking = ranked([...new Set(members.flatMap((member) => applicantsOf[member]))]);
    for (const member of members) shared[member] = ranking;
  }
  return keyed(places, (place) => shared[place] ?? ranked(applicantsOf[place]));
}

/** Levels from a merit that all places see and some noise, in that many classes; strict with 0. */
function levelsByMerit(random, applicants, classes, agreement) {
  const merits = keyed(applicants, () => fraction(random));
  return (id) => {
    const score = agreement * merits[id] + (1 - agreement) * fraction(random);
    return classes > 0 ? Math.floor(classes * score) : score;
  };
}

/**
 * A matching within every upper limit, as `{members, place}`, and its loads. Minimums and pairs given by hand are taken
 * from it, so they can all be kept. The emptiest places come first, so that such minimums go against people's wishes.
 * The members of a party must list the same places.
 */
function witnessOf({ left, capacities }, rules) {
  const { groups = {}, maximums = [], categories = {}, sizes = {}, together = [], apart = [], clashes = [] } = rules;
  const places = Object.keys(capacities.right);
  const limitsAt = keyed(places, (place) => [{ room: capacities.right[place] }]);
  for (const { members, capacity } of Object.values(groups)) {
    const limit = { room: capacity };
    for (const member of members) limitsAt[member].push(limit);
  }
  for (const { category, seats, places: limited = places } of maximums) {
    const only = new Set(categories[category]);
    for (const place of limited) limitsAt[place].push({ room: seats, only });
  }
  const [clashesOf, apartOf] = [inverted(clashes, places), inverted(apart, Object.keys(left))];
  const [loads, takenByApart, seated] = [keyed(places, () => 0), apart.map(() => new Set()), []];
  const inParty = new Set(together.flat());

  for (const members of [...together, ...Object.keys(left).flatMap((id) => (inParty.has(id) ? [] : [[id]]))]) {
    const seatsIn = ({ only }) => total(members.map((id) => (only?.has(id) === false ? 0 : (sizes[id] ?? 1))));
    const [busy, avoided] = [new Set(), members.flatMap((id) => apartOf[id].map((set) => takenByApart[set]))];
    let wanted = capacities.left?.[members[0]] ?? 1;
    for (const place of left[members[0]].flat().sort((a, b) => loads[a] - loads[b])) {
      if (wanted === 0) break;
      if (clashesOf[place].some((clash) => busy.has(clash)) || avoided.some((taken) => taken.has(place))) continue;
      if (limitsAt[place].some((limit) => seatsIn(limit) > limit.room)) continue;
      for (const limit of limitsAt[place]) limit.room -= seatsIn(limit);
      for (const clash of clashesOf[place]) busy.add(clash);
      for (const taken of avoided) taken.add(place);
      loads[place] += seatsIn({});
      seated.push({ members, place });
      wanted--;
    }
  }
  return { seated, loads };
}

const slotsOf = (places, count) =>
  Array.from({ length: count }, (_, slot) => places.filter((_, at) => at % count === slot)).filter(
    (slot) => slot.length > 1,
  );

/** Three courses each in five time slots, with too few seats. The limits nest, and no course ranks anyone. */
export function timetable(random, pupils, courses) {
  const [people, places] = [named('p', pupils), named('c', courses)];
  const seats = Math.max(2, Math.round((2.7 * pupils) / courses));
  const instance = {
    left: keyed(people, () => skewedChoices(random, places, 6, 1.7)),
    right: keyed(places, () => []),
    capacities: { left: keyed(people, () => 3), right: keyed(places, () => seats) },
    unlisted: { right: 'last' },
  };
  const rules = {
    clashes: slotsOf(places, 5),
    categories: { younger: people.filter((_, at) => at % 2 === 0) },
    maximums: [{ category: 'younger', seats: seats >> 1 }],
  };
  const { loads } = witnessOf(instance, rules);
  return { instance, rules: { ...rules, minimums: keyed(places, (place) => Math.min(seats >> 1, loads[place])) } };
}

const YEARS = 4;
const GRADES = 7;
const SECTIONS_WANTED = [1, 2, 2, 3, 3, 3, 4, 4, 4, 4, 5, 5, 6];
/** Days from Monday, and times in minutes. The grids differ, so that meetings overlap in part. */
const MEETINGS = [
  { share: 30, days: [0, 2], minutes: 75, starts: [510, 600, 690, 780, 870, 960] },
  { share: 40, days: [1, 3], minutes: 75, starts: [510, 600, 690, 780, 870, 960] },
  { share: 15, days: [0, 2, 4], minutes: 50, starts: [540, 600, 660, 720, 780, 840] },
  ...[0, 1, 2, 3, 4].map((day) => ({ share: 3, days: [day], minutes: 150, starts: [540, 750, 930] })),
];

function meetingTime(random) {
  const shares = MEETINGS.map(({ share }) => share);
  const { days, minutes, starts } = MEETINGS[indexByWeight(random, shares)];
  // The mean of two draws crowds the middle of the day.
  const start = starts[Math.floor((starts.length * (fraction(random) + fraction(random))) / 2)];
  return { days, start, end: start + minutes };
}

/** The maximal sets of sections that meet at one moment. Each such set is complete when its last member starts. */
function meetingAtOnce(sections) {
  const at = (day, moment) =>
    sections
      .filter(({ days, start, end }) => days.includes(day) && start <= moment && moment < end)
      .map(({ id }) => id);
  const sets = sections.flatMap(({ days, start }) => days.map((day) => at(day, start)));
  const maximal = [];
  for (const set of sets.sort((a, b) => b.length - a.length))
    if (!maximal.some((larger) => set.every((id) => larger.includes(id)))) maximal.push(set);
  return maximal;
}

/** A student rates a course's sections together, and a little apart for their times. */
function ratingsOf(random, courses, year) {
  const weights = courses.map((course) => course.appeal / (1 + 3 * (course.year - year) ** 2));
  const [length, rated] = [8 + Math.floor(18 * fraction(random) ** 1.5), []];
  for (let drawn = 0; drawn < courses.length && rated.length < length; drawn++) {
    const course = indexByWeight(random, weights);
    weights[course] = 0;
    const level = Math.min(GRADES - 2, (drawn >> 1) + random.below(3));
    for (const id of courses[course].sections) rated.push({ id, level: level + random.below(2) });
  }
  return tiedBy(rated.slice(0, length));
}

/** A department's term: graded wishes for several sections each. Times and courses cross, so the limits do not nest. */
export function courseSurvey(random, { students = 700, sections = 96, byYear = false } = {}) {
  const [people, places] = [named('s', students), named('c', sections)];
  const courses = Array.from({ length: Math.ceil(0.625 * sections) }, (_, at) => ({
    year: at % YEARS,
    appeal: 1 + 14 * fraction(random) ** 3,
    sections: [places[at]],
  }));
  for (const id of places.slice(courses.length)) {
    const unserved = courses.map((course) => course.appeal / course.sections.length);
    courses[indexByWeight(random, unserved)].sections.push(id);
  }
  const years = keyed(people, () => random.below(YEARS));
  const left = keyed(people, (id) => ratingsOf(random, courses, years[id]));
  const wanted = keyed(people, () => random.oneOf(SECTIONS_WANTED));

  // Rooms follow interest closely enough that choosing in lottery order fills only 4 or 5% less than is possible.
  const raters = inverted(left, places);
  const rooms = places.map((place) => (1 + raters[place].length) * (4 + fraction(random)));
  const seats = apportioned(Math.round(1.05 * total(Object.values(wanted))), rooms);
  const times = meetingAtOnce(places.map((id) => ({ id, ...meetingTime(random) })));
  return {
    instance: {
      left,
      right: byYear ? rankings(left, places, (id) => -years[id]) : keyed(places, () => []),
      capacities: { left: wanted, right: keyed(places, (_, at) => seats[at]) },
      ...(!byYear && { unlisted: { right: 'last' } }),
    },
    rules: { clashes: [...courses.map((course) => course.sections), ...times].filter((set) => set.length > 1) },
  };
}

/** School choice in which a sixth of the applications are for two or three children who go together. */
export function siblings(random, pupils, schools) {
  const length = Math.min(4, schools);
  const { left, right } = tiedMarket(random, {
    applicants: pupils,
    places: schools,
    length,
    skew: 1.4,
    rightClasses: 4,
  });
  const families = Object.keys(left).filter(() => random.below(6) === 0);
  const sizes = keyed(families, () => random.oneOf([2, 2, 2, 3]));
  const asked = pupils - families.length + total(Object.values(sizes));
  const seats = apportioned(
    asked,
    Object.keys(right).map(() => 1 + fraction(random)),
  );
  return {
    instance: { left, right, capacities: { right: keyed(Object.keys(right), (_, at) => seats[at]) } },
    rules: { sizes },
  };
}

/** Hospitals lie on a ring and rank in `grades` classes, or strictly with 0. `coupled` is the percentage in couples. */
export function residents(random, { residents, hospitals = Math.ceil(residents / 7), coupled = 10, grades = 0 }) {
  const [people, places] = [named('r', residents), named('h', hospitals)];
  // Shuffled, so that the popular hospitals are not neighbours.
  const ring = random.shuffled(places);
  const siteOf = keyed(ring, (_, site) => site);
  const distance = (a, b) => Math.min(Math.abs(siteOf[a] - siteOf[b]), hospitals - Math.abs(siteOf[a] - siteOf[b]));
  const applied = keyed(people, () => skewedChoices(random, places, 6, 1.4));

  const couples = Array.from({ length: Math.floor((residents * coupled) / 200) }, (_, at) => {
    const members = people.slice(2 * at, 2 * at + 2);
    const first = applied[members[0]];
    const second = [...new Set(first.map((place) => ring.at((siteOf[place] + between(random, -2, 2)) % hospitals)))];
    const both = first.flatMap((a, i) =>
      second.map((b, j) => ({ entry: [a, b], cost: i + j + 2 * Math.min(distance(a, b), 5) + fraction(random) })),
    );
    const best = both.sort((a, b) => a.cost - b.cost).slice(0, 12);
    const list = [...best.map(({ entry }) => entry), [first[0], null], [null, second[0]]];
    for (const [side, member] of members.entries())
      applied[member] = [...new Set(list.flatMap((entry) => entry[side] ?? []))];
    return { members, list };
  });
  const posts = apportioned(
    residents,
    places.map(() => 1 + 2 * fraction(random)),
  );
  return {
    instance: {
      left: keyed(people, (id, at) => (at < 2 * couples.length ? [] : applied[id])),
      right: rankings(applied, places, levelsByMerit(random, people, grades, 0.6)),
      capacities: { right: keyed(places, (_, at) => posts[at]) },
    },
    rules: { couples },
  };
}

/** Each entry joins the tie before it with this chance. */
function tiedAtRandom(random, ids, percent) {
  let level = 0;
  return tiedBy(ids.map((id) => ({ id, level: random.chance(percent) ? level : ++level })));
}

/**
 * Student-project allocation, after Cooper and Manlove. `leftTies` and `rightTies` are percentages. `tight` supervisors
 * have one seat a student between them, and all rank by one mark in `grades` classes.
 */
export function supervisors(
  random,
  {
    students,
    projects = Math.ceil(0.6 * students),
    supervisors = Math.ceil((2 * projects) / 3),
    leftTies = 20,
    rightTies = 20,
    tight = false,
    grades = 10,
  },
) {
  const [people, places] = [named('s', students), named('p', projects)];
  const left = keyed(people, () =>
    tiedAtRandom(random, skewedChoices(random, places, between(random, 3, 5), 1.3), leftTies),
  );
  const shares = apportioned(
    Math.round(1.4 * students),
    places.map(() => 1),
  );
  const seats = keyed(places, (_, at) => shares[at]);

  const offers = Array.from({ length: Math.min(supervisors, projects) }, () => []);
  for (const [at, place] of random.shuffled(places).entries()) (offers[at] ?? random.oneOf(offers)).push(place);
  // Everyone gets a first seat anyway, so the rest go by the further seats, and no limit passes its projects' seats.
  const furtherSeats = offers.map((members) => total(members.map((place) => seats[place])) - 1 || Number.EPSILON);
  const limits = apportioned(Math.round((tight ? 1 : 1.2) * students), furtherSeats);
  const groups = keyed(named('g', offers.length), (_, at) => ({ members: offers[at], capacity: limits[at] }));

  const right = rankings(left, places, levelsByMerit(random, people, tight ? grades : 0, Number(tight)), groups);
  for (const members of tight ? [] : offers) {
    const ranking = tiedAtRandom(random, right[members[0]].flat(), rightTies);
    for (const member of members) right[member] = ranking;
  }
  return { instance: { left, right, capacities: { right: seats } }, rules: { groups } };
}

export const EVERY_KIND = [
  'several',
  'clashes',
  'maximums',
  'apart',
  'together',
  'forbidden',
  'guaranteed',
  'groups',
  'minimums',
  'sizes',
  'fixed',
];

/**
 * Any mix of `EVERY_KIND`, which some matching always keeps, with as many seats as are asked for. Places rank in
 * `classes` ties: 1 makes them indifferent, and 0 strict.
 */
export function everyRule(
  random,
  applicants,
  places,
  kinds = EVERY_KIND,
  { classes = 4, length = 6, skew = 1.5 } = {},
) {
  const unknown = kinds.find((kind) => !EVERY_KIND.includes(kind));
  if (unknown) throw new Error(`There is no kind "${unknown}".`);
  const has = (kind) => kinds.includes(kind);
  const [people, ids] = [named('r', applicants), named('h', places)];
  const left = keyed(people, () => skewedChoices(random, ids, length, skew));
  const wanted = keyed(people, () => (has('several') ? between(random, 1, 3) : 1));
  const rules = {};

  if (has('together')) {
    rules.together = Array.from({ length: Math.floor((applicants + 22) / 25) }, (_, at) =>
      people.slice(25 * at, 25 * at + random.oneOf([2, 2, 3])),
    );
    for (const [first, ...others] of rules.together)
      for (const other of others) [left[other], wanted[other]] = [random.shuffled(left[first]), wanted[first]];
  }
  if (has('sizes'))
    rules.sizes = keyed(
      people.filter(() => random.chance(10)),
      () => random.oneOf([2, 2, 3]),
    );
  const seats = Math.ceil(total(people.map((id) => wanted[id] * (rules.sizes?.[id] ?? 1))) / places);
  if (has('groups'))
    rules.groups = keyed(named('g', (places + 1) >> 2), (_, at) => ({
      members: ids.slice(4 * at, 4 * at + 3),
      capacity: Math.ceil(2.6 * seats),
    }));
  if (has('clashes')) {
    // Neighbours are in different slots, so these pairs cross the slots, as the sections of a course do.
    const sections = ids.flatMap((id, at) => (at % 10 === 1 ? [[ids[at - 1], id]] : []));
    rules.clashes = [...slotsOf(ids, 7), ...sections];
  }
  if (has('maximums')) {
    rules.categories = { junior: people.filter(() => random.chance(40)) };
    rules.maximums = [{ category: 'junior', seats: Math.ceil(seats / 3), places: ids.filter((_, at) => at % 3 !== 2) }];
  }
  if (has('apart')) rules.apart = rivalsIn(random, left, ids, new Set(rules.together?.flat()));

  const instance = {
    left,
    right: rankings(left, ids, levelsByMerit(random, people, classes, 0.5), rules.groups),
    capacities: { ...(has('several') && { left: wanted }), right: keyed(ids, () => seats) },
  };
  return { instance, rules: { ...rules, ...rulesFromWitness(random, instance, rules, has) } };
}

/** Twos and threes with the same first choice, who would meet but for the rule. */
function rivalsIn(random, left, places, inParty) {
  const drawn = Object.keys(left).filter((id) => !inParty.has(id) && random.chance(15));
  const byFirstChoice = inverted(
    keyed(drawn, (id) => left[id].slice(0, 1)),
    places,
  );
  return Object.values(byFirstChoice).flatMap((rivals) => {
    const sets = [];
    while (rivals.length > 1) sets.push(rivals.splice(0, between(random, 2, 3)));
    return sets;
  });
}

/** The rules that could leave no matching at all. */
function rulesFromWitness(random, instance, limits, has) {
  const { left, capacities } = instance;
  const { seated, loads } = witnessOf(instance, limits);
  const rules = {};
  if (has('minimums')) {
    const places = Object.keys(loads);
    rules.closable = places.filter((_, at) => at % 2 === 0);
    rules.minimums = keyed(places, (place, at) =>
      at % 2 === 0 ? Math.ceil(0.7 * capacities.right[place]) : Math.min(capacities.right[place] >> 1, loads[place]),
    );
  }
  // The witness closes the places that it leaves short.
  const kept = seated.filter(({ place }) => loads[place] >= (rules.minimums?.[place] ?? 0));
  for (const kind of ['fixed', 'guaranteed'].filter(has)) rules[kind] = [];
  const placesOf = keyed(Object.keys(left), () => []);
  for (const { members, place } of kept) {
    const pair = { left: random.oneOf(members), right: place };
    if (has('fixed') && random.chance(2)) rules.fixed.push(pair);
    else if (has('guaranteed') && (capacities.left?.[pair.left] ?? 1) === 1 && random.chance(5))
      rules.guaranteed.push(pair);
    for (const member of members) placesOf[member].push(place);
  }
  if (has('forbidden'))
    rules.forbidden = Object.keys(left).flatMap((id) => {
      const place = random.chance(5) && left[id].find((each) => !placesOf[id].includes(each));
      return place ? [{ left: id, right: place }] : [];
    });
  return rules;
}
