/** What the agents are called. */
import { counting, LAST_NAMES, padded } from './market.ts';

const ACTIVITIES = (
  'Archery,Art,Astronomy,Badminton,Baking,Basketball,Board games,Ceramics,Chess,Choir,Climbing,Coding,Cookery,Cricket,' +
  'Dance,Debating,Drama,Fencing,Film club,First aid,Football,Gardening,Hockey,Jazz band,Journalism,Judo,Knitting,' +
  'Netball,Orchestra,Origami,Photography,Poetry,Robotics,Rowing,Sailing,Swimming,Table tennis,Volleyball,Woodwork,Yoga'
).split(',');
const METHODS = ['Modelling', 'A survey of', 'Measuring', 'Machine learning for', 'The history of', 'Mapping'];
const SUBJECTS = ['coastal erosion', 'urban heat', 'sleep', 'bird song', 'rail delays', 'soil carbon', 'dialects'];
const TAILS = ['', '', ', then and now', ': methods, data and limits', ', with field work', ' (lab based)'];
const DAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri'];

const applicants = (name, weight, key) => ({ name, group: 'applicant ids', weight, traits: { key } });
export const places = (name, weight, placeIds, traits = {}) => ({
  name,
  group: 'place ids',
  weight,
  traits: { placeIds, ...traits },
});
const someOf = (all) => (random, count) => random.shuffled(all).slice(0, count);

export const IDS = [
  applicants('names', 45, 'name'),
  applicants('surnames-first', 6, 'filed'),
  applicants('addresses', 15, 'email'),
  applicants('student-numbers', 15, 'number'),
  applicants('applicant-codes', 11, 'code'),
  applicants('applicants-from-1', 8, 'serial'),
  places('activities', 35, someOf(ACTIVITIES)),
  places(
    'titles-with-commas',
    18,
    (random, count) =>
      someOf(METHODS.flatMap((method) => SUBJECTS.map((subject) => `${method} ${subject}`)))(random, count).map(
        (title) => title + random.oneOf(TAILS),
      ),
    { placesHaveCommas: true },
  ),
  places(
    'place-codes',
    22,
    (random, count) => {
      const code = random.oneOf([(at) => `P${padded(at + 1)}`, (at) => `BIO${201 + 3 * at}`, (at) => `T${at + 1}`]);
      return counting(count).map(code);
    },
    { placesAreWords: true },
  ),
  places('places-from-1', 12, (_, count) => counting(count).map((at) => String(at + 1)), {
    placesAreWords: true,
    placesAreNumbers: true,
  }),
  places('supervisors', 8, someOf(LAST_NAMES.map((name, at) => `${at % 3 ? 'Dr' : 'Prof.'} ${name}`))),
  places('time-slots', 5, (_, count) => counting(count).map((at) => `${DAYS[at % 5]} ${9 + Math.floor(at / 5)}:00`)),
];
