/** Ids that look like something else: numbers, dates or people. */
import { places } from '../ids.ts';
import { counting, LAST_NAMES, padded } from '../market.ts';

const WARDS = ['Cardiology', 'Geriatrics', 'A&E', 'Paediatrics', 'Psychiatry', 'Urology', 'Oncology', 'GP'];
const HOSPITALS = ["St Anne's", 'Northgate', 'Royal Infirmary', 'Lakeside', 'City General'];
const DEPARTMENTS = ['MATH', 'HIST', 'CHEM', 'ENGL'];
const MENTORS = ['Agnes', 'Boris', 'Carmen', 'Desmond', 'Edith', 'Farid', 'Gwen'];

const hex = (random, length) => Array.from({ length }, () => random.below(16).toString(16)).join('');
export const uuid = (random) => [8, 4, 4, 4, 12].map((length) => hex(random, length)).join('-');

const coded = (name, codeOf) => ({
  name,
  group: 'applicant ids',
  weight: 4,
  traits: { key: 'code' },
  market({ applicants }, random) {
    for (const applicant of applicants) {
      applicant.code = codeOf(applicant, random);
      applicant.id = applicant.code;
    }
  },
});

export const IDS = [
  coded('leading-zeros', ({ serial }, random) => padded(13 * serial + random.below(13), 7)),
  coded('roll-numbers', ({ serial }, random) => `2024/${random.oneOf(['CS', 'EE', 'ME'])}/${padded(serial, 3)}`),
  coded('uuids', (_, random) => uuid(random)),
  places(
    'room-numbers',
    4,
    (_, count) => counting(count).map((at) => String(101 + 100 * (at % 3) + Math.floor(at / 3))),
    {
      placesAreWords: true,
    },
  ),
  places('course-sections', 4, (_, count) =>
    counting(count).map(
      (at) => `${DEPARTMENTS[at % 4]} ${110 + 10 * Math.floor(at / 8)}.${padded(1 + (Math.floor(at / 4) % 2))}`,
    ),
  ),
  places('dated-places', 4, (_, count) =>
    counting(count).map((at) => new Date(Date.UTC(2027, 2, 1 + 2 * at)).toISOString().slice(0, 10)),
  ),
  places('rotations', 4, (random, count) =>
    random.shuffled(HOSPITALS.flatMap((hospital) => WARDS.map((ward) => `${hospital} - ${ward}`))).slice(0, count),
  ),
  places('mentors', 4, (random, count) =>
    random
      .shuffled(LAST_NAMES)
      .slice(0, count)
      .map((last) => `${random.oneOf(MENTORS)} ${last}`),
  ),
];
