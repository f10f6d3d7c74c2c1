/** Checks of users' JSON that name the place of a fault. What the values mean is for the service to check. */
import { named, RoundError } from '../messages.ts';
import type { Rules } from '../service.ts';

/** Gives the value with its ids as strings, or throws. */
type Shape = (value: unknown, pointer: string) => unknown;

export function faultAt(pointer: string, cause: string): RoundError {
  return new RoundError(`At ${pointer || 'the top'}: ${cause}`);
}

export function below(pointer: string, key: string): string {
  return `${pointer}/${key.slice(0, 256).replaceAll('~', '~0').replaceAll('/', '~1')}`;
}

function such(expected: string, isRight: (value: unknown) => boolean): Shape {
  return (value, pointer) => {
    if (isRight(value)) return value;
    throw faultAt(pointer, value === undefined ? `This is missing. Expected ${expected}.` : `Expected ${expected}.`);
  };
}

export const text = such('text', (value) => typeof value === 'string');
export const flag = such('true or false', (value) => typeof value === 'boolean');
export const count = such('a whole number, from 0', (value) => Number.isSafeInteger(value) && Number(value) >= 0);
export const positive = such('a number above 0', (value) => Number.isFinite(value) && Number(value) > 0);
const anyObject = such('an object', (value) => typeof value === 'object' && value !== null && !Array.isArray(value));
const anyArray = such('an array', Array.isArray);
const anyId = such('a name', (value) => (typeof value === 'string' && value !== '') || Number.isSafeInteger(value));
export const id: Shape = (value, pointer) => String(anyId(value, pointer));

export function oneOf(words: readonly string[]): Shape {
  return such(`one of ${words.join(', ')}`, (value) => words.includes(value as string));
}

export function optional(shape: Shape): Shape {
  return (value, pointer) => (value === undefined ? value : shape(value, pointer));
}

export function arrayOf(item: Shape): Shape {
  return (value, pointer) => (anyArray(value, pointer) as unknown[]).map((each, at) => item(each, `${pointer}/${at}`));
}

export function byId(item: Shape): Shape {
  return (value, pointer) =>
    Object.fromEntries(
      Object.entries(anyObject(value, pointer) as object).map(([key, each]) => [key, item(each, below(pointer, key))]),
    );
}

/** An object with these fields and no others. */
export function fields(shapes: Readonly<Record<string, Shape>>): Shape {
  return (value, pointer) => {
    const given = anyObject(value, pointer) as Record<string, unknown>;
    const unknown = Object.keys(given).find((key) => !Object.hasOwn(shapes, key));
    if (unknown !== undefined) throw faultAt(pointer, `There is no field ${named(unknown)}.`);
    const entries = Object.entries(shapes).map(([key, shape]) => [key, shape(given[key], below(pointer, key))]);
    return Object.fromEntries(entries.filter(([, each]) => each !== undefined));
  };
}

function someFields(shapes: Readonly<Record<string, Shape>>): Shape {
  return fields(Object.fromEntries(Object.entries(shapes).map(([key, shape]) => [key, optional(shape)])));
}

export const ids = arrayOf(id);
export const pairs = arrayOf(fields({ left: id, right: id }));
const list = arrayOf((value, pointer) => (Array.isArray(value) ? ids : id)(value, pointer));
const bySide = (shape: Shape): Shape => someFields({ left: shape, right: shape });

export const details = bySide(byId(byId(text)));

export const instance = fields({
  left: byId(list),
  right: byId(list),
  capacities: optional(bySide(byId(count))),
  unlisted: optional(bySide(oneOf(['last']))),
  tieBreak: optional(fields({ rule: text, seed: optional(text), matching: optional(fields({ pairs })) })),
});

export const rules = someFields({
  groups: byId(fields({ members: ids, capacity: count, list: optional(list) })),
  minimums: byId(count),
  closable: ids,
  sizes: byId(count),
  maximums: arrayOf(fields({ category: id, seats: count, places: optional(ids) })),
  apart: arrayOf(ids),
  clashes: arrayOf(ids),
  together: arrayOf(ids),
  fixed: pairs,
  fixedAnywhere: flag,
  forbidden: pairs,
  guaranteed: pairs,
  couples: arrayOf(
    fields({ members: ids, list: arrayOf(arrayOf((value, at) => (value === null ? null : id(value, at)))) }),
  ),
  categories: byId(ids),
  reserves: byId(arrayOf(fields({ category: id, seats: count }))),
  reserveOrder: oneOf(['reserved-first', 'open-first']),
} satisfies Record<keyof Rules, Shape>);

export const objectives = arrayOf(
  fields({
    type: text,
    from: optional(fields({ pairs })),
    weights: optional(byId(byId(such('a number', Number.isFinite)))),
    sense: optional(text),
  }),
);
