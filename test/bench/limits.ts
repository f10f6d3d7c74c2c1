/** Several places each, and the rules under which other solvers are strong: `assign` beside HiGHS alone. */

import {
  courseSurvey,
  EVERY_KIND,
  everyRule,
  residents,
  siblings,
  supervisors,
  timetable,
} from '../support/generators/families.ts';
import { randomFrom } from '../support/generators/random.ts';
import { total } from '../support/oracles/exhaustive.ts';
import { highsAlone } from './highs-alone.ts';
import { ASSIGN, answered, header, row, wanted, whole } from './table.ts';

/** The search was tuned on the seeds 1 to 3. */
const SEED = 11;
const secondsOf = (ms) => (ms / 1000).toFixed(1);
const seatsIn = ({ pairs }, { rules }) => total(Array.from(pairs, ({ left }) => rules.sizes?.[left] ?? 1));
const boundOf = (json) =>
  json.boundOn === 0 ? json.bound : json.proven || json.boundOn > 0 ? json.objectives[0].value : undefined;

async function timetables() {
  if (!wanted('limits: timetable')) return;
  header('Timetable, 20,000 × 400', 'Seats', 'Squares of shares', '`leftCost`', 'Proven', 'Time, s');
  const request = timetable(randomFrom(SEED), 20_000, 400);
  const { json, ms } = await answered(ASSIGN, request);
  row('`assign`', ...json.objectives.map(({ value }) => whole(value)), json.proven ? 'yes' : 'no', secondsOf(ms));
  const { matching, seconds, proven } = await highsAlone(request, { weights: [1e5, 100, 1], seconds: 120 });
  const shares = matching ? Object.values(sharesIn(matching.pairs)) : [];
  const figures = matching
    ? [matching.summary.size, total(shares.map((share) => share ** 2)), matching.summary.leftCost].map(whole)
    : ['nothing', '', ''];
  row('HiGHS, the linear program', ...figures, proven ? 'yes' : 'no', seconds.toFixed(1));
}

function sharesIn(pairs) {
  const shares = {};
  for (const { left } of pairs) shares[left] = (shares[left] ?? 0) + 1;
  return shares;
}

/** Seniors first, if years count. Each takes all that it can of what is left. */
function inLotteryOrder({ instance, rules }, random) {
  const [free, pairs] = [{ ...instance.capacities.right }, []];
  const tierAt = (place, student) => instance.right[place].findIndex((tie) => [tie].flat().includes(student));
  const order = random.shuffled(Object.keys(instance.left));
  const year = (student) => Math.max(0, ...instance.left[student].flat().map((place) => tierAt(place, student)));
  for (const student of order
    .map((id) => [year(id), id])
    .sort(([a], [b]) => a - b)
    .map(([, id]) => id)) {
    const own = [];
    for (const place of instance.left[student].flatMap((tie) => random.shuffled([tie].flat()))) {
      const clashes = rules.clashes.some((set) => set.includes(place) && own.some((other) => set.includes(other)));
      if (free[place] === 0 || clashes || own.length === instance.capacities.left[student]) continue;
      free[place]--;
      own.push(place);
      pairs.push({ left: student, right: place });
    }
  }
  return pairs;
}

async function surveys() {
  const kinds = [
    ['no priorities', false],
    ['priority by year', true],
  ].filter(([name]) => wanted(`limits: survey, ${name}`));
  if (kinds.length > 0)
    header('Course survey, 700 × 96', 'Lottery order', 'HiGHS, 3 minutes', '`assign`', 'Bound', 'Stable', 'Time, s');
  for (const [name, byYear] of kinds) {
    const request = courseSurvey(randomFrom(SEED), { byYear });
    const { json, ms } = await answered(ASSIGN, request);
    const { matching } = await highsAlone(request, { weights: [1], stability: 'required', seconds: 180 });
    const lottery = inLotteryOrder(request, randomFrom(SEED));
    const figures = [lottery.length, matching?.summary.size, json.matching.summary.size, boundOf(json)];
    row(
      name,
      ...figures.map((figure) => (figure === undefined ? 'nothing' : whole(figure))),
      json.stable ? 'yes' : 'no',
      secondsOf(ms),
    );
  }
}

const HARD = {
  '1,000 pupils, siblings and priority classes': (random) => siblings(random, 1000, 25),
  '1,000 residents with ties, a tenth in couples': (random) => residents(random, { residents: 1000, grades: 5 }),
  '500 residents, a fifth in couples': (random) => residents(random, { residents: 500, coupled: 20 }),
  '100 residents at 10 hospitals, most in couples': (random) =>
    residents(random, { residents: 100, hospitals: 10, coupled: 60 }),
  '1,000 students with supervisors': (random) => supervisors(random, { students: 1000 }),
  '400 students, tight supervisors': (random) => supervisors(random, { students: 400, tight: true }),
};

async function hardFamilies() {
  const families = Object.entries(HARD).filter(([name]) => wanted(`limits: hard, ${name}`));
  if (families.length > 0) header('Market', 'HiGHS, 1 minute', '`assign`', 'Bound', 'Time, s');
  const shown = (seats, blockers) => whole(seats) + (blockers > 0 ? `, and ${blockers} blocking` : '');
  for (const [name, draw] of families) {
    const request = draw(randomFrom(SEED));
    const { json, ms } = await answered(ASSIGN, request);
    const blockers = new Set([
      ...json.blockingPairs.map(({ left }) => left),
      ...json.blockingCouples.map(({ members }) => members[0]),
    ]);
    const alone = await highsAlone(request, {
      weights: [1],
      stability: json.stable ? 'required' : 'wanted',
      seconds: 60,
    });
    const theirs = alone.matching
      ? shown(seatsIn(alone.matching, request), alone.blockers) + (alone.proven ? ', proven' : '')
      : 'nothing';
    row(
      name,
      theirs,
      shown(json.objectives[0].value, blockers.size),
      boundOf(json) === undefined ? '' : whole(boundOf(json)),
      secondsOf(ms),
    );
  }
}

const LARGE = {
  'every rule, places rank nobody': (random) => everyRule(random, 80_000, 800, EVERY_KIND, { classes: 1 }),
  'every rule, priority classes': (random) => everyRule(random, 80_000, 800),
  'closing, groups and sizes, lists of 12': (random) =>
    everyRule(random, 80_000, 800, ['groups', 'minimums', 'sizes'], { classes: 1, length: 12 }),
  'a fifth in couples': (random) => residents(random, { residents: 80_000, coupled: 20 }),
  timetable: (random) => timetable(random, 80_000, 800),
};

async function largeMixes() {
  const mixes = Object.entries(LARGE).filter(([name]) => wanted(`limits: large, ${name}`));
  if (mixes.length > 0) header('80,000 applicants', 'Seats', 'Bound', 'Blocking pairs and couples', 'Time, s');
  for (const [name, draw] of mixes) {
    const { json, ms } = await answered(ASSIGN, draw(randomFrom(SEED)));
    const blocking = json.blockingPairCount + json.blockingCouples.length;
    row(
      name,
      whole(json.objectives[0].value),
      boundOf(json) === undefined ? '' : whole(boundOf(json)),
      blocking,
      secondsOf(ms),
    );
  }
}

export async function limits() {
  for (const table of [timetables, surveys, hardFamilies, largeMixes]) await table();
}
