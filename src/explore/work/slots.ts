/** The files that the page takes. Each name is a form field, and starts the names of that file's options. */

export type Fields = Readonly<Record<string, string>>;

export const SLOTS = {
  left: {
    title: 'Applicants’ choices',
    hint: 'A name and then choices; a form’s export; or one workbook with all the sheets.',
  },
  right: { title: 'Places’ rankings', hint: 'Optional. Without them, a place takes anyone who chose it.' },
  capacities: {
    title: 'Places’ seats',
    hint: 'Optional. It may have minimums and supervisors too. Without it, each has one seat.',
  },
  leftCapacities: {
    title: 'Places for each applicant',
    hint: 'Optional. Where people take several, such as papers to review: a name and how many.',
  },
  groups: { title: 'Supervisors’ limits', hint: 'Optional. How many each takes across all their places.' },
  people: { title: 'Class list', hint: 'Optional. Everyone who needs a place, whether or not they replied.' },
} as const;

export type Slot = keyof typeof SLOTS;
export const ALL_SLOTS = Object.keys(SLOTS) as Slot[];

/** The service may have exchanged two files. This leads from where a file was sent to what it is for, and back. */
export function exchanged(slot: Slot, { slots = '' }: Fields): Slot {
  const [first, second] = slots.split('-') as Slot[];
  return slot === first ? second : slot === second ? first : slot;
}
