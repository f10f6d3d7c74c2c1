/** Two rounds as their organisers' files, by form field, with what happens after the result is published. */

const csv = (rows) => `${rows.map((row) => row.join(',')).join('\n')}\n`;
const mailOf = (name) =>
  `${name
    .normalize('NFD')
    .replace(/[^\w ]/g, '')
    .replace(' ', '.')
    .toLowerCase()}@example.org`;

const CLUBS = ['Pottery', 'Fencing', 'Radio', 'Baking', 'Origami', 'Greek'];
const PUPILS = ['Ada', 'Bruno', 'Céline', 'Dev', 'Edith', 'Farid'].flatMap((first) =>
  ['Alder', 'Birch', 'Cedar', 'Damson', 'Elm'].map((last) => `${first} ${last}`),
);
const formOf = (at) => `8${'ABC'[at % 3]}`;

/** Pottery is the favourite, and only one pupil wants Greek. */
function clubsOf(at) {
  const first = at === 9 ? 'Greek' : CLUBS[[0, 1, 0, 2, 0, 3, 1, 4][at % 8]];
  const others = CLUBS.slice(0, 5).filter((club) => club !== first);
  return [first, others[at % 4], others[(at + 1 + (Math.floor(at / 4) % 3)) % 4]];
}

const replies = (pupils) =>
  csv([
    ['Name', 'Email', 'First choice', 'Second choice', 'Third choice'],
    ...pupils.map((name, at) => [name, mailOf(name), ...clubsOf(at)]),
  ]);

/** 30 pupils, of whom the last two never reply, and six clubs with 38 seats. The minimums are asked about. */
export const SCHOOL = {
  files: {
    left: { name: 'replies.csv', text: replies(PUPILS.slice(0, -2)) },
    capacities: {
      name: 'clubs.csv',
      text: csv([
        ['Club', 'Room', 'Min', 'Max'],
        ...CLUBS.map((club, at) => [club, `Room ${'UVWXYZ'[at]}`, 4, at < 4 ? 6 : 7]),
      ]),
    },
    people: { name: 'class-list.csv', text: csv([['Name', 'Form'], ...PUPILS.map((name, at) => [name, formOf(at)])]) },
  },
  pupils: PUPILS,
  silent: PUPILS.slice(-2),
  friends: ['Ada Alder', 'Ada Birch'],
  withdrawn: ['Ada Cedar', 'Bruno Alder'],
  latecomer: { id: 'Gus Fir', list: ['Pottery', 'Origami'] },
  /** The replies once the latecomer has sent one. */
  laterReplies: {
    name: 'replies.csv',
    text: `${replies(PUPILS.slice(0, -2))}Gus Fir,gus.fir@example.org,Pottery,Origami,\n`,
  },
};

const PAPERS = ['Tides', 'Moss', 'Glaciers', 'Comets', 'Dialects', 'Bridges', 'Yeast', 'Looms'];
const REVIEWERS = ['Abara', 'Bianchi', 'Chopra', 'Dahl', 'Eze', 'Fujii', 'Grant'];

/** Seven reviewers who take up to three papers each, and eight papers that need two reviews each. */
export const CONFERENCE = {
  files: {
    left: {
      name: 'bids.csv',
      text: csv([
        ['Reviewer', 'Choice 1', 'Choice 2', 'Choice 3', 'Choice 4', 'Choice 5'],
        ...REVIEWERS.map((name, at) => [name, ...[0, 3, 1, 6, 4].map((step) => PAPERS[(at + step) % 8])]),
      ]),
    },
    capacities: { name: 'papers.csv', text: csv([['Paper', 'Capacity'], ...PAPERS.map((paper) => [paper, 2])]) },
    leftCapacities: { name: 'loads.csv', text: csv([['Reviewer', 'Capacity'], ...REVIEWERS.map((name) => [name, 3])]) },
  },
  reviewers: REVIEWERS,
  conflict: { left: 'Abara', right: 'Tides' },
  withdrawn: ['Dahl'],
};
