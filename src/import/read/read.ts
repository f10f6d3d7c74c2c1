/** Sheets and one reading to an instance and its rules. Nothing here guesses. */

import { quoted } from '../../formats/text/wording.ts';
import { remembered } from '../../solver/arrays.ts';
import type { SideName } from '../../solver/matching/instance.ts';
import { SIDES } from '../../solver/matching/instance.ts';
import { CAPACITY_ROLES, type Reading, type Role, type Sheets } from '../reading.ts';
import { fold, meansNothing } from '../text/spelling.ts';
import { detailsIn } from './agents/details.ts';
import { Directory, Fit } from './agents/directory.ts';
import { addPeople } from './agents/people.ts';
import { seatsAcross } from './agents/seats-row.ts';
import { optionalCount } from './cells.ts';
import type { Imported, Outsider, SideDetails } from './imported.ts';
import { OpenFiles } from './open-files.ts';
import type { RowOwners } from './open-table.ts';
import type { Preferences } from './preferences/agent-lists.ts';
import { preferencesIn } from './preferences/agent-lists.ts';
import type { Axis, Listings } from './preferences/listings.ts';
import { listsByPriority, listsOfGroups, shareGroupLists } from './preferences/right-lists.ts';
import type { ApplicantFacts } from './rules/applicants.ts';
import { readApplicants } from './rules/applicants.ts';
import { readLimits, warnOfLooseGroups, warnOfTooFewSeats } from './rules/limits.ts';
import type { PlaceFacts } from './rules/places.ts';
import { readPlaces } from './rules/places.ts';
import { makeFixedAcceptable, rulesOf } from './rules/rules.ts';

const DETAILED_ROLES: readonly Role[] = ['people', 'left', 'right', 'capacities'];

export function read(sheets: Sheets, reading: Reading, memoryBytes: number): Imported {
  return new Reader(new OpenFiles(sheets, reading, memoryBytes), reading).read();
}

class Reader {
  readonly #files: OpenFiles;
  readonly #reading: Reading;
  readonly #fit = new Fit();
  /** Of the files whose rows have been matched with agents. */
  readonly #rowOwners = new Map<Role, RowOwners>();

  constructor(files: OpenFiles, reading: Reading) {
    this.#files = files;
    this.#reading = reading;
  }

  read(): Imported {
    const [files, reading] = [this.#files, this.#reading];
    const leftFile = files.of('left');
    const choices = files.listingsOf('left', reading.left);
    const rankings = reading.right && files.listingsOf('right', reading.right);

    const { applicants, outsiders } = this.#applicants(choices.axes[files.axisOf('left')]);
    const rankers =
      rankings &&
      this.#directory(reading.groupsRank ? 'group' : 'place', rankings.axes[files.axisOf('right')], 'right');
    const places = (!reading.groupsRank && rankers) || this.#placesWithoutFile(choices);
    const groups = reading.groupsRank ? rankers : this.#groupsOfColumn();

    const left = this.#preferences('left', choices, applicants, places);
    const ranked = rankings && rankers && this.#preferences('right', rankings, rankers, applicants);
    const leftRows = this.#rowOwners.get('left') ?? [];
    const facts = readApplicants(leftFile, leftRows, reading.applicantColumns, reading.left.decimalMark, places);
    if (rankers === places) this.#addUnwantedPlaces(places);
    const capacities = { left: this.#capacities('left', applicants), right: this.#capacities('right', places) };
    const placeFacts = this.#placeFacts(groups, [...facts.categories.keys()]);

    const directories = { left: applicants, right: places, groups };
    makeFixedAcceptable(left, facts.fixed, 'left', directories, leftFile.notes);
    const right = this.#rightLists(left, ranked, places, placeFacts, facts.compare);
    makeFixedAcceptable(right, facts.fixed, 'right', directories, leftFile.notes);

    if (!capacities.right && !reading.capacities)
      warnOfTooFewSeats(applicants, places, files.of(reading.right ? 'right' : 'left').notes);
    const details = reading.details
      ? { left: this.#details('left', applicants), right: this.#details('right', places) }
      : undefined;

    return {
      ...files.close(directories),
      left: { ids: applicants.ids, lists: left, capacities: capacities.left },
      right: { ids: places.ids, lists: right, capacities: capacities.right },
      rules: rulesOf(directories, facts, placeFacts),
      details,
      outsiders,
      fit: this.#fit,
    };
  }

  #directory(noun: string, axis: Axis, role: Role, roster?: Directory): Directory {
    const shared = { naming: this.#reading, fit: this.#fit, budget: this.#files.budget };
    return new Directory(noun, axis, this.#files.of(role).notes, shared, roster);
  }

  /** Those who replied, and then the rest of the people. */
  #applicants(replies: Axis): { applicants: Directory; outsiders?: Outsider[] } {
    const files = this.#files;
    if (!this.#reading.people) return { applicants: this.#directory('applicant', replies, 'left') };
    const people = { mentions: files.people(), notes: files.of('people').notes };
    const roster = this.#directory('applicant', { ...people, recurs: false }, 'people');
    const applicants = this.#directory('applicant', replies, 'left', roster);
    const { owners, outsiders } = addPeople(people, roster, { ...replies, notes: files.of('left').notes }, applicants);
    this.#rowOwners.set('people', owners);
    return { applicants, outsiders };
  }

  /** Those with a capacity, or else all who are listed. */
  #placesWithoutFile(choices: Listings): Directory {
    if (this.#reading.capacities)
      return this.#directory('place', { mentions: this.#files.declaredOn('right'), recurs: false }, 'capacities');
    const { mentions, recurs } = choices.axes[1 - this.#files.axisOf('left')];
    const { layout } = this.#reading.left;
    const named = layout === 'lists' ? mentions.filter(({ text }) => !meansNothing(text)) : mentions;
    return this.#directory('place', { mentions: named, recurs: recurs || layout !== 'preflib' }, 'left');
  }

  #groupsOfColumn(): Directory | undefined {
    const { group } = this.#reading.placeColumns;
    if (group === undefined) return undefined;
    const { table } = this.#files.of('capacities');
    const mentions = table.ids([group]).filter(({ text }) => !meansNothing(text));
    return this.#directory('group', { mentions, recurs: true }, 'capacities');
  }

  #preferences(side: SideName, listings: Listings, own: Directory, others: Directory): Preferences {
    const axis = this.#files.axisOf(side);
    const { lists, agents } = preferencesIn(listings, axis, own, others, this.#files.of(side).notes);
    if (axis === 0) this.#rowOwners.set(side, agents);
    return lists;
  }

  /** A place with seats that has no list, that nobody lists, and that is not a slip for one without seats. */
  #addUnwantedPlaces(places: Directory): void {
    const { capacities, unknownIds } = this.#reading;
    if (!capacities || unknownIds !== 'refuse') return;
    const { table, notes } = this.#files.of('capacities');
    const mentions = table.ids(capacities.idColumns);
    const seated = new Set(mentions.map(({ text }) => fold(text)));
    const listed = new Set(this.#fit.strangers.map(({ mention }) => fold(mention.text)));
    if (!places.ids.every((id) => seated.has(fold(id)))) return;
    for (const mention of mentions) {
      if (
        places.has(mention.text) ||
        meansNothing(mention.text) ||
        listed.has(fold(mention.text)) ||
        !places.adopt(mention, notes)
      )
        continue;
      notes.warn('empty-list', mention, `${quoted(mention.text)} has seats, but no list and no applicants.`);
    }
  }

  /** Whether a file's agents on that side are the instance's, and not groups. */
  #hasAgentsOf(role: Role, side: SideName): boolean {
    return this.#reading[role] !== undefined && !(role === 'right' && side === 'right' && this.#reading.groupsRank);
  }

  /** `directory` is of the side that the rows are about. */
  #ownersOf(role: Role, directory: Directory): RowOwners {
    return remembered(this.#rowOwners, role, () =>
      this.#files
        .of(role)
        .table.ids(this.#reading[role]?.idColumns ?? [])
        .map(({ text }) => directory.find(text)),
    );
  }

  #capacities(side: SideName, directory: Directory): Map<number, number> | undefined {
    const role = CAPACITY_ROLES[side];
    const own = this.#reading[role];
    if (own) {
      const { values, owners } = readLimits(this.#files.of(role), own, directory, 'takes 1');
      this.#rowOwners.set(role, owners);
      if (own.column !== undefined) return values;
    }
    // Either file of preferences can have this side's seats.
    for (const holder of SIDES) {
      const values = this.#hasAgentsOf(holder, side) && this.#seatsIn(holder, side, directory);
      if (!values) continue;
      const { notes } = this.#files.of(holder);
      directory.ids.forEach((id, agent) => {
        if (!values.has(agent))
          notes.warn(
            'default-capacity',
            {},
            `No number of ${side === 'left' ? 'places' : 'seats'} is given for ${quoted(id)}, so it is 1.`,
          );
      });
      return values;
    }
    if (own)
      this.#files.of(role).notes.warn('default-capacity', {}, `No seats were read, so each ${directory.noun} takes 1.`);
    return undefined;
  }

  /** The seats of one side, if the preferences of `holder` have them. */
  #seatsIn(holder: SideName, side: SideName, directory: Directory): Map<number, number> | undefined {
    const [file, reading] = [this.#files.of(holder), this.#reading[holder]];
    if (!reading) return undefined;
    if (reading.side !== side) return seatsAcross(file, reading, directory);
    const { seatsColumn, decimalMark } = reading;
    if (seatsColumn === undefined) return undefined;
    return file.byAgent(
      'capacity',
      seatsColumn,
      this.#ownersOf(holder, directory),
      optionalCount(decimalMark, file.notes),
    );
  }

  #details(side: SideName, directory: Directory): SideDetails | undefined {
    const roles = DETAILED_ROLES.filter((role) => this.#hasAgentsOf(role, side) && this.#files.sideOf(role) === side);
    const files = roles.map((role) => ({ file: this.#files.of(role), owners: this.#ownersOf(role, directory) }));
    return detailsIn(files, directory.ids, this.#files.budget);
  }

  #placeFacts(groups: Directory | undefined, categories: readonly string[]): PlaceFacts | undefined {
    const { capacities, placeColumns, groups: limits, groupsRank } = this.#reading;
    const owners = this.#rowOwners.get('capacities');
    if (!capacities || !owners) return undefined;
    const file = this.#files.of('capacities');
    const facts = readPlaces(file, owners, capacities, placeColumns, groups, categories);
    if (!groups) return facts;
    const listed = limits && readLimits(this.#files.of('groups'), limits, groups, 'has no limit').values;
    if (listed && limits.column !== undefined) return { ...facts, groupCapacities: listed };
    const groupCapacities = (groupsRank && this.#seatsIn('right', 'right', groups)) || facts.groupCapacities;
    warnOfLooseGroups(groups, groupCapacities, file.notes);
    return { ...facts, groupCapacities };
  }

  #rightLists(
    left: Preferences,
    ranked: Preferences | undefined,
    places: Directory,
    facts: PlaceFacts | undefined,
    compare: ApplicantFacts['compare'],
  ): Preferences {
    const members = facts?.members ?? new Map<number, number[]>();
    if (ranked && this.#reading.groupsRank)
      return listsOfGroups(ranked, members, places, this.#files.of('capacities').notes);
    const limited = [...members].flatMap(([group, own]) => (facts?.groupCapacities.has(group) ? [own] : []));
    return ranked
      ? shareGroupLists(ranked, limited, places, this.#files.of('right').notes)
      : listsByPriority(left, limited, places, compare);
  }
}
