/** Which file is for what. People send them in the wrong fields. */
import type { Role, Sheets } from '../../reading.ts';
import { filledCells } from '../../table.ts';
import { type Doubt, optionsFor } from '../draft.ts';
import { labelOf, type Meaning } from '../labels.ts';

const MOST_LABELS = 10;

/** Each exchanges the files of two roles. */
export const SLOTS = {
  'as-sent': { roles: ['left', 'left'], label: 'Each file is what it was sent as' },
  'left-right': { roles: ['left', 'right'], label: "The applicants' choices and the places' rankings were swapped" },
  'right-capacities': {
    roles: ['right', 'capacities'],
    label: "What was sent as the places' rankings has their seats, or the reverse",
  },
  'left-capacities': {
    roles: ['left', 'capacities'],
    label: "The applicants' choices and the places' seats were swapped",
  },
  'capacities-leftCapacities': {
    roles: ['capacities', 'leftCapacities'],
    label: 'The seats were sent as those of the wrong side',
  },
} as const satisfies Record<string, { roles: readonly [Role, Role]; label: string }>;
export type Slots = keyof typeof SLOTS;

export function inSlots<File>(sent: Readonly<Partial<Record<Role, File>>>, slots: Slots): Partial<Record<Role, File>> {
  const [first, second] = SLOTS[slots].roles;
  return { ...sent, [first]: sent[second], [second]: sent[first] };
}

export function guessSlots(sent: Sheets): Doubt {
  const possible = (Object.keys(SLOTS) as Slots[]).filter(
    (slots) => inSlots(sent, slots).left && SLOTS[slots].roles.some((role) => sent[role]),
  );
  const meaningsOf = (role: Role): Meaning[] =>
    (sent[role] ? filledCells(sent[role].rows[0]) : []).slice(0, MOST_LABELS).map((cell) => labelOf(cell).meaning);
  const isSeats = (role: Role): boolean => meaningsOf(role).length === 2 && meaningsOf(role)[1] === 'seats';
  const doubt = (stance: Doubt['stance'], order: readonly Slots[], warning?: Doubt['warning']): Doubt => ({
    stance,
    text: 'Are the files in the right places?',
    options: optionsFor(
      'slots',
      [...new Set(order)].map((slots) => [slots, SLOTS[slots].label]),
    ),
    warning,
  });
  if (isSeats('right') && !isSeats('capacities'))
    return doubt(
      'assumed',
      ['right-capacities', 'as-sent'],
      ['assumed-slots', "The file sent as the places' rankings was read as their seats."],
    );
  const hasListsOf = (role: Role, owner: Meaning): boolean =>
    meaningsOf(role).findLastIndex((meaning) => meaning === 'place' || meaning === 'person') === 0 &&
    meaningsOf(role)[0] === owner;
  const seemSwapped = hasListsOf('left', 'place') && hasListsOf('right', 'person');
  return seemSwapped ? doubt('assumed', ['as-sent', 'left-right']) : doubt('sure', possible);
}
