/** Completes the form's fields to one reading: the sheets, then the shape of each, then what its values and other columns mean. */
import { SIDES, type SideName } from '../../solver/matching/instance.ts';
import { NO_COLUMN } from '../field-values.ts';
import type {
  ApplicantColumns,
  CapacityReading,
  Naming,
  PlaceColumns,
  PreferenceReading,
  Reading,
  Role,
  Sheets,
} from '../reading.ts';
import { ROLES } from '../reading.ts';
import type { Draft } from './draft.ts';
import { guessSheets, type SentFiles } from './files/decoding.ts';
import { APPLICANT_FIELDS, settleApplicantRules } from './meaning/applicant-rules.ts';
import { settleSkipped } from './meaning/odd-rows.ts';
import { offerSeats } from './meaning/offers.ts';
import { PLACE_FIELDS, quotasIn, settlePlaceRules } from './meaning/place-rules.ts';
import { PLAIN, settlePreferences } from './meaning/preferences.ts';
import { indicesOf, ShapedFile } from './meaning/shaped-file.ts';
import { settleDecimalMark } from './meaning/values.ts';
import type { Candidate } from './shape/candidate.ts';
import type { Purpose } from './shape/frames.ts';
import { type Ranked, rankAll } from './shape/ranking.ts';
import { type Column, Evidence } from './shape/sample.ts';
import { settleShape } from './shape/topics.ts';
import { usualIdsOf } from './shape/usual-ids.ts';

/** What each file is for, and which others could name the same agents. */
const PURPOSES: Readonly<Record<Role, Omit<Purpose, 'draft' | 'evidence'> & { witnesses: readonly Role[] }>> = {
  left: {
    side: 'left',
    holds: 'preferences',
    ruleFields: ['SeatsColumn', 'TimeColumn', ...APPLICANT_FIELDS],
    witnesses: ['right', 'capacities', 'people'],
  },
  right: {
    side: 'right',
    holds: 'preferences',
    ruleFields: ['SeatsColumn', 'TimeColumn'],
    witnesses: ['left', 'capacities', 'leftCapacities'],
  },
  capacities: { side: 'right', holds: 'seats', ruleFields: PLACE_FIELDS, witnesses: ['left', 'right'] },
  leftCapacities: { side: 'left', holds: 'seats', ruleFields: [], witnesses: ['left', 'right'] },
  groups: { side: 'right', holds: 'seats', ruleFields: [], witnesses: ['capacities'] },
  people: { side: 'left', holds: 'names', ruleFields: [], witnesses: ['left'] },
};

type ShapedFiles = Partial<Record<Role, ShapedFile>>;

export interface Guess {
  readonly sheets: Sheets;
  /** The rows that the guess went by, on which an option can be tried quickly. */
  readonly samples: Sheets;
  readonly reading: Omit<Reading, keyof Naming>;
}

export function guessReading(sent: SentFiles, draft: Draft): Guess {
  const sheets = guessSheets(sent, draft);
  const files = settleShapes(sheets, draft);
  const samples = { ...sheets };
  for (const role of ROLES) if (files[role]?.rows.isTurned === false) samples[role] = files[role].frame.table.sheet;
  return { sheets, samples, reading: settleMeanings(files, draft) };
}

function settleShapes(sheets: Sheets, draft: Draft): ShapedFiles {
  const purposes = new Map<Role, Purpose>();
  for (const role of ROLES) {
    const [sheet, { witnesses, ...purpose }] = [sheets[role], PURPOSES[role]];
    if (!sheet) continue;
    const own = draft.about(role, sheet.source);
    if (
      purpose.holds === 'preferences' &&
      sheet.separator === 'none' &&
      own.settle('Layout', () => 'preflib') === 'preflib'
    )
      continue;
    if (own.given('Layout') === 'preflib') own.refuse({}, 'This is not a PrefLib file: it names no alternatives.');
    purposes.set(role, {
      ...purpose,
      draft: own,
      evidence: Evidence.of(
        sheet,
        witnesses.flatMap((other) => sheets[other] ?? []),
      ),
    });
  }

  let rankings = rankAll(purposes, draft.fields.rightOwners === 'groups');
  if (sheets.right && !draft.fields.rightOwners) {
    const winnerIn = (all: Map<Role, Ranked[]>, role: Role): Candidate | undefined => all.get(role)?.[0].candidate;
    const byGroups = sheets.capacities && (rankings.get('right')?.[0].misfit ?? 0) > 0.5 && rankAll(purposes, true);
    const groupsRank = byGroups && columnOfGroups(winnerIn(byGroups, 'capacities'), winnerIn(byGroups, 'right'));
    if (groupsRank) rankings = byGroups;
    draft.fields.rightOwners = groupsRank ? 'groups' : 'places';
  }

  const files: ShapedFiles = {};
  for (const [role, purpose] of purposes) {
    const ranking = rankings.get(role) ?? [];
    const isFree =
      role === 'left' && !(sheets.right || sheets.people || sheets.leftCapacities || draft.sent.leftIdColumn);
    const shape = settleShape(purpose, ranking, isFree ? usualIdsOf(ranking[0].candidate) : undefined);
    draft.shapes[role] = shape;
    files[role] = new ShapedFile(purpose.draft, shape);
  }
  return files;
}

/** The column of the places that has most of the names which another file is about. */
function columnOfGroups(places: Candidate | undefined, groups: Candidate | undefined): Column | undefined {
  const names = [...(groups?.ids[0]?.counts.keys() ?? [])];
  const hasMost = ({ counts }: Column): boolean =>
    2 * names.filter((name) => counts.has(name)).length > Math.min(names.length, counts.size);
  return places?.ids.some(hasMost)
    ? undefined
    : places?.frame.columns.find((column) => column !== places.value && hasMost(column));
}

function settleMeanings(files: ShapedFiles, draft: Draft): Guess['reading'] {
  for (const file of Object.values(files)) settleSkipped(file);
  const groupsRank = draft.fields.rightOwners === 'groups';
  const seats = { left: files.leftCapacities, right: files.capacities };
  const [left, right] = SIDES.map((side) => {
    const file = files[side];
    if (!file) return undefined;
    const own = file.shape.side === 'right' && groupsRank ? files.groups : seats[file.shape.side];
    return { ...settlePreferences(file), seatsColumn: offerSeats(file, !own?.shape.value) };
  });

  const misplaced =
    left?.side === 'left'
      ? undefined
      : APPLICANT_FIELDS.find((field) => (draft.fields[field] ?? NO_COLUMN) !== NO_COLUMN);
  if (misplaced) draft.refuse('left', `"${misplaced}" needs a file whose rows are the left side.`);
  const quotaLabels = files.capacities ? quotasIn(files.capacities).map(({ label }) => label.text) : [];
  const applicantColumns: ApplicantColumns =
    files.left && left?.side === 'left'
      ? settleApplicantRules(files.left, !draft.sheets.right, quotaLabels)
      : { priorities: [], categories: [] };
  const placeColumns: PlaceColumns = files.capacities
    ? settlePlaceRules(files.capacities, {
        group: columnOfGroups(files.capacities.shape, (groupsRank ? files.right : files.groups)?.shape),
        hasGroupLimits: files.groups !== undefined || (groupsRank && right?.seatsColumn !== undefined),
        hasCategories: applicantColumns.categories.length > 0,
      })
    : { reserves: [] };
  if ((files.groups || groupsRank) && placeColumns.group === undefined)
    draft.refuse(files.groups ? 'groups' : 'right', {
      detail: 'No column of "capacities" says which group each place is in. Add one, or set "groupColumn".',
      plain: 'No column of the file of seats says which group each place is in.',
      settings: ['groupColumn'],
    });

  const preferences = (
    side: SideName,
    reading: typeof left,
    more: readonly (number | undefined)[],
  ): PreferenceReading => {
    const file = files[side];
    if (!file || !reading) return preflibReading(side);
    const values = reading.layout === 'lists' ? [] : reading.choiceColumns.slice(reading.layout === 'long' ? 1 : 0);
    return { ...reading, decimalMark: settleDecimalMark(file, [...values, reading.seatsColumn, ...more]) };
  };
  const counts = (
    file: ShapedFile | undefined,
    more: readonly (number | undefined)[] = [],
  ): CapacityReading | undefined => {
    const column = file?.shape.value?.index;
    return (
      file && {
        rows: file.rows,
        idColumns: indicesOf(file.shape.ids),
        column,
        decimalMark: settleDecimalMark(file, [column, ...more]),
      }
    );
  };
  const { minimum, groupCapacity, reserves, maximums = [] } = placeColumns;
  return {
    left: preferences('left', left, [
      applicantColumns.size,
      ...applicantColumns.priorities.map(({ column }) => column),
    ]),
    right: draft.sheets.right && preferences('right', right, []),
    capacities: counts(files.capacities, [minimum, groupCapacity, ...reserves, ...maximums]),
    leftCapacities: counts(files.leftCapacities),
    groups: counts(files.groups),
    people: counts(files.people),
    details: draft.fields.details === 'yes',
    groupsRank,
    applicantColumns,
    placeColumns,
  };
}

/** The format leaves nothing to guess. */
function preflibReading(side: SideName): PreferenceReading {
  const rows = { top: 1, headerRows: 0, skipped: [] };
  return { ...PLAIN, layout: 'preflib', side, rows, idColumns: [], choiceColumns: [], decimalMark: 'point' };
}
