/** The ways to choose among stable results. Their names are stored in run files. */

interface AimEntry {
  readonly title: string;
  readonly description: string;
  /** What `assign` optimises once as many as possible are placed. Without it, the aim is one of the lattice. */
  readonly wishes?: readonly ('left-cost' | 'left-profile' | 'left-generous' | 'even-loads')[];
}

const TABLE = {
  'most-placed': {
    title: 'The best choices overall',
    description: 'Places as many as possible, each as high on their list as can be on average.',
    wishes: ['left-cost'],
  },
  'first-choices': {
    title: 'The most first choices',
    description: 'Places as many as possible, with the most first choices, then the most second choices, and so on.',
    wishes: ['left-profile'],
  },
  'nobody-far-down': {
    title: 'Nobody far down their list',
    description: 'Places as many as possible, with the fewest at the worst choice, then at the next worst, and so on.',
    wishes: ['left-generous'],
  },
  'even-classes': {
    title: 'Even classes',
    description: 'Places as many as possible, in classes as even as can be while nobody is kept from a free seat.',
    wishes: ['even-loads', 'left-cost'],
  },
  lottery: {
    title: 'A lottery',
    description: 'One draw settles every tie. It is easy to explain and to audit, but may place fewer.',
    wishes: ['left-cost'],
  },
  'right-optimal': {
    title: 'The best for places',
    description: 'Every place gets the best that it can, and every applicant the worst.',
  },
  egalitarian: {
    title: 'The least total of ranks',
    description: 'Adds up the ranks that both sides get, and makes that least.',
  },
  'min-regret': {
    title: 'The best for the worst off',
    description: 'Makes the worst rank that anyone gets, on either side, as good as it can be.',
  },
  generous: {
    title: 'The fewest bad ranks on both sides',
    description: 'As few as possible get the worst rank, then the next worst, and so on.',
  },
  'rank-maximal': {
    title: 'The most first choices on both sides',
    description: 'Then the most second choices, and so on.',
  },
  'min-regret-sum': {
    title: 'The least sum of worst ranks',
    description: 'Adds the worst rank of an applicant to the worst of a place.',
  },
  'regret-equal': {
    title: 'Equal worst ranks',
    description: 'Brings the worst ranks of the two sides as close as they can be.',
  },
  'sex-equal': {
    title: 'Equal totals',
    description: 'Brings the total ranks of the two sides as close as they can be.',
  },
  balanced: { title: 'The least larger total', description: 'Helps whichever side is worse off in total.' },
} satisfies Record<string, AimEntry>;

export type Aim = keyof typeof TABLE;
export const AIMS: Readonly<Record<Aim, AimEntry>> = TABLE;
export const AIM_NAMES = Object.keys(AIMS) as Aim[];
