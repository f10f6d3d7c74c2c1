/** A round, and what can be read off it. */
import { own } from './records.ts';
import type { AssignRequest, Details, Instance, List, Objective, Pair, Rules, Warning } from './service.ts';
import type { Aim } from './solving/aim-table.ts';

/** What an import gives. */
export interface RoundData {
  readonly instance: Instance;
  readonly rules: Rules;
  readonly details?: Details;
}

export interface Round extends RoundData {
  readonly aim: Aim;
  /** In place of the aim's. */
  readonly objectives?: readonly Objective[];
  readonly seed?: string;
  readonly effort?: number;
  readonly title?: string;
  /** The labels of the details that no download is to show, whatever files come later. */
  readonly withheld?: readonly string[];
  /** The labels of the applicants' details that the workbook's rosters show. */
  readonly onRosters?: readonly string[];
  /** In a later round, the places that people have been told of. */
  readonly promised?: readonly Pair[];
  /** Those whose lists were typed in. They stay when the files, which may lack them, are read again. */
  readonly latecomers?: readonly string[];
  /** They stay out when the files, which may still have them, are read again. */
  readonly withdrawn?: readonly string[];
}

export interface Result {
  readonly pairs: readonly Pair[];
  readonly proven: boolean;
  readonly strategyProof: boolean;
  /** If it is not proven that no more can be placed, the most seats that could be filled. */
  readonly mostSeats?: number;
  /** Of the service that found it. */
  readonly version?: string;
  readonly warnings: readonly Warning[];
}

export interface Run {
  readonly round: Round;
  /** What the round came to: its own instance, with the objectives of its aim and the rules that keep its promises. */
  readonly request: AssignRequest;
  readonly result: Result;
}

export function roundOf({ instance, rules, details }: RoundData): Round {
  return { instance, rules, details, aim: 'most-placed' };
}

export function seatsOf({ capacities }: Instance, place: string): number {
  return own(capacities?.right, place) ?? 1;
}

export function placesWantedBy({ capacities }: Instance, applicant: string): number {
  return own(capacities?.left, applicant) ?? 1;
}

export function sizeOf({ sizes }: Rules, applicant: string): number {
  return own(sizes, applicant) ?? 1;
}

/** 1 for a first choice, however many share it; one past the list for a place that is not on it. */
export function choiceNumber({ left }: Instance, applicant: string, place: string): number {
  const list = own(left, applicant) ?? [];
  return list.findIndex((tie) => isOnList([tie], place)) + 1 || list.length + 1;
}

export function isOnList(list: List | undefined, id: string): boolean {
  return list?.some((tie) => (typeof tie === 'string' ? tie === id : tie.includes(id))) ?? false;
}

export function placesEveryone({ instance }: RoundData): boolean {
  return instance.unlisted?.left !== undefined;
}

export function takesSeveral({ capacities }: Instance): boolean {
  return Object.values(capacities?.left ?? {}).some((capacity) => capacity > 1);
}

/** Whether any place prefers one applicant to another. */
export function placesRank({ instance, rules }: RoundData): boolean {
  const ofGroups = Object.values(rules.groups ?? {}).map(({ list = [] }) => list);
  return [...Object.values(instance.right), ...ofGroups].some((list) => list.length > 1);
}

export function hasReserves({ reserves = {} }: Rules): boolean {
  return Object.values(reserves).some((each) => each.length > 0);
}

export function categoriesOf({ categories = {}, reserves = {}, maximums = [] }: Rules): string[] {
  const limited = [...Object.values(reserves).flat(), ...maximums].map(({ category }) => String(category));
  return [...new Set([...Object.keys(categories), ...limited])];
}

/** Rules may give an id as an integer. */
export type Id = string | number;

export function pairsIn(given: Rules['fixed'] = []): Pair[] {
  return given.map(({ left, right }) => ({ left: String(left), right: String(right) }));
}

export function listIn(given: List | readonly (Id | Id[])[]): (string | string[])[] {
  return given.map((tie) => (typeof tie === 'object' ? tie.map(String) : String(tie)));
}

export function keyOfPair({ left, right }: Pair): string {
  return JSON.stringify([left, right]);
}

export function distinct(pairs: readonly Pair[]): Pair[] {
  return [...new Map(pairs.map((pair) => [keyOfPair(pair), pair])).values()];
}

/** For each of one side, its partners. */
export function partnersBy(side: keyof Pair, pairs: readonly Pair[]): Map<string, string[]> {
  const partners = new Map<string, string[]>();
  for (const pair of pairs) {
    if (!partners.has(pair[side])) partners.set(pair[side], []);
    partners.get(pair[side])?.push(pair[side === 'left' ? 'right' : 'left']);
  }
  return partners;
}

/** Gives all who go with an applicant, itself too. */
export function partiesIn({ together = [] }: Rules): (applicant: string) => readonly string[] {
  const parties = new Map(
    together.map((party) => party.map(String)).flatMap((party) => party.map((member) => [member, party] as const)),
  );
  return (applicant) => parties.get(applicant) ?? [applicant];
}

/** For each place that has anyone, the seats taken. */
export function loadsOf(rules: Rules, pairs: readonly Pair[]): Map<string, number> {
  const loads = new Map<string, number>();
  for (const { left, right } of pairs) loads.set(right, (loads.get(right) ?? 0) + sizeOf(rules, left));
  return loads;
}

export function coupledIn({ couples = [] }: Rules): Set<string> {
  return new Set(couples.flatMap(({ members }) => members.map(String)));
}
