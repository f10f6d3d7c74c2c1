/**
 * The rules that are limits. Each kind is one function, which says whose pairs count and how many are allowed, and has
 * the words for it. The solver, `check`, `explain` and the messages about conflicts need no more.
 */

import { type Faults, pointerTo } from '../../../formats/problem.ts';
import { counted, inWords, namesInWords, quoted } from '../../../formats/text/wording.ts';
import type { LimitRule } from '../../../solver/markets/model/rules.ts';
import type { Rules } from '../../schemas/rules.ts';
import { LARGEST_CAPACITY, type Submission } from '../instance/submission.ts';
import type { Categories } from './categories.ts';
import type { Group } from './groups.ts';
import { readSet } from './names.ts';

export const LIMIT_OUTCOMES = ['group-full', 'maximum', 'apart', 'clash'] as const;

export interface WordedLimit extends LimitRule {
  readonly field: keyof Rules;
  readonly pointer: string;
  readonly outcome: (typeof LIMIT_OUTCOMES)[number];
  /** For an administrator: what it demands at one place or of one applicant, as a clause, and how to ease it. */
  demand(owner: string): string;
  readonly remedy: string;
  /** Why it stops a pair, after "because". It names no other applicant. */
  reason(facts: Facts): string;
}

export interface Facts {
  /** The applicant and the place, as the reader is told of them. */
  readonly who: { readonly they: string; readonly them: string; readonly their: string; readonly place: string };
  /** What the applicant would take there, and the places of its own that stand in the way. */
  readonly seats: number;
  readonly held: readonly string[];
}

interface Context extends Pick<Submission, 'left' | 'right'> {
  readonly groups: readonly Group[];
  readonly categories: Categories;
  readonly faults: Faults;
}

export function readLimits(given: Rules, context: Context): WordedLimit[] {
  return [groups, maximums, apart, clashes].flatMap((read) => read(given, context));
}

function groups(_: Rules, context: Context): WordedLimit[] {
  return context.groups.map(({ name, members, capacity }) => ({
    per: 'all',
    places: members,
    countsSeats: true,
    most: Math.min(capacity, LARGEST_CAPACITY),
    field: 'groups',
    pointer: pointerTo('/rules/groups', name),
    outcome: 'group-full',
    demand: () => `the group ${quoted(name)} has ${counted(capacity, 'seat')}`,
    remedy: 'raise its capacity',
    reason: ({ who, seats }) =>
      `${who.place} shares a limit of ${capacity} with the other places of ${name}, ${
        capacity < seats
          ? `which leaves no room for ${who.them}`
          : `and those seats went to others who were not behind ${who.them}, or had to be placed there`
      }`,
  }));
}

function maximums(given: Rules, { right, categories, faults }: Context): WordedLimit[] {
  return (given.maximums ?? []).map(({ category, seats, places }, at) => ({
    per: 'place',
    applicants: categories.find(category, () => `/rules/maximums/${at}/category`) ?? new Int32Array(0),
    places: places && readSet(places, right, faults, `/rules/maximums/${at}/places`),
    countsSeats: true,
    most: Math.min(seats, LARGEST_CAPACITY),
    field: 'maximums',
    pointer: `/rules/maximums/${at}`,
    outcome: 'maximum',
    demand: (place) =>
      `the category ${quoted(String(category))} may take ${counted(seats, 'seat')} at ${quoted(place)}`,
    remedy: 'raise the maximum',
    reason: ({ who }) =>
      `${who.place} has ${seats === 0 ? 'no seats' : `at most ${counted(seats, 'seat')}`} for the category ${category}${
        seats === 0 ? '' : `, and too few of those were left for ${who.them}`
      }`,
  }));
}

function apart(given: Rules, { left, faults }: Context): WordedLimit[] {
  return (given.apart ?? []).map((ids, at) => ({
    per: 'place',
    applicants: readSet(ids, left, faults, `/rules/apart/${at}`),
    countsSeats: false,
    most: 1,
    field: 'apart',
    pointer: `/rules/apart/${at}`,
    outcome: 'apart',
    demand: (place) => `only one of ${namesInWords(ids)} may be at ${quoted(place)}`,
    remedy: 'stop keeping them apart',
    reason: ({ who }) => `${who.place} has someone from whom ${who.they} must be kept apart`,
  }));
}

function clashes(given: Rules, { right, faults }: Context): WordedLimit[] {
  return (given.clashes ?? []).map((ids, at) => ({
    per: 'applicant',
    places: readSet(ids, right, faults, `/rules/clashes/${at}`),
    countsSeats: false,
    most: 1,
    field: 'clashes',
    pointer: `/rules/clashes/${at}`,
    outcome: 'clash',
    demand: (applicant) => `${quoted(applicant)} can have only one of ${namesInWords(ids)}`,
    remedy: 'take a place out of the clash',
    reason: ({ who, held }) =>
      `${who.place} clashes with ${who.they === 'you' ? `${inWords(held)}, which` : 'another that'} ${who.they} have and ranked at least as high`,
  }));
}
