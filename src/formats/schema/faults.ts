/**
 * Says in plain words why a value failed its schema. TypeBox gives the verdict; its own errors name every branch of
 * every union, which buries the one mistake that was made.
 */

import { Compile } from 'typebox/schema';
import { remembered } from '../../solver/arrays.ts';
import { type Faults, pointerTo } from '../problem.ts';
import { Suggester } from '../text/suggest.ts';
import { counted, quoted } from '../text/wording.ts';
import { exampleOf, placeOfField, tagOf, wordsOf } from './examples.ts';
import { branchesOf, type SchemaNode } from './node.ts';

type JsonObject = Record<string, unknown>;

/** Sentences about other schemas in which a fault would be none, or nothing. For a field, `pointer` is its object's. */
export interface Signposts {
  forField(pointer: string, name: string): string;
  forMissing(pointer: string, name: string): string;
  forWord(pointer: string, word: string): string;
}

/** Where the walk stands. */
interface Place {
  readonly pointer: string;
  readonly root: SchemaNode;
  readonly faults: Faults;
  readonly signposts: Signposts;
  /** A sentence with the nearest example above, for a part that has none of its own. */
  readonly around?: string;
}

/** Counting characters means reading them all. */
const LONGEST_COUNTED = 4096;

export function findSchemaFaults(schema: SchemaNode, value: unknown, faults: Faults, signposts: Signposts): void {
  findIn(schema, value, { pointer: '', root: schema, faults, signposts });
}

function inside(place: Place, step: string | number): Place {
  return { ...place, pointer: pointerTo(place.pointer, step) };
}

/** For a value that does not fit. */
function findIn(schema: SchemaNode, value: unknown, outer: Place): void {
  const branches = branchesOf(schema);
  const alike = branches.filter((branch) => isOfType(value, branch.type));
  const shown = branches.find((branch) => branch.examples);
  const place = shown ? { ...outer, around: ` For example, ${outer.pointer} could be ${exampleOf(shown)}.` } : outer;
  if (alike.length > 0 && Array.isArray(value)) findInArray(alike[0], value, place);
  else if (alike.length > 0 && isOfType(value, 'object')) findInVariant(alike, value as JsonObject, place);
  else reportValue(schema, value, place);
}

function reportValue(schema: SchemaNode, value: unknown, place: Place): void {
  const expected = [...new Set(branchesOf(schema).map(expectation))].join(' or ');
  place.faults.add(
    place.pointer,
    `Expected ${expected}, but got ${description(value)}.${hintFor(schema, value, place)}`,
  );
}

/** A wrong shape is shown a right one, and a wrong word the nearest right one. */
function hintFor(schema: SchemaNode, value: unknown, { around, pointer, signposts }: Place): string {
  const branches = branchesOf(schema);
  if (branches.every(({ type }) => type === 'object' || type === 'array'))
    return around ?? ` For example: ${exampleOf(schema, value)}.`;
  if (typeof value === 'string')
    return signposts.forWord(pointer, value) || new Suggester(branches.flatMap(wordsOf)).hint(value);
  return typeof value === 'object' && value !== null ? (around ?? '') : '';
}

function findInArray(schema: SchemaNode, items: unknown[], place: Place): void {
  const { minItems = 0, maxItems = Infinity } = schema;
  if (items.length < minItems)
    place.faults.add(place.pointer, `Expected at least ${counted(minItems, 'item')}, but got ${items.length}.`);
  if (items.length > maxItems)
    place.faults.add(place.pointer, `Expected at most ${counted(maxItems, 'item')}, but got ${items.length}.`);
  items.forEach((item, index) => {
    if (schema.items && !fits(schema.items, item)) findIn(schema.items, item, inside(place, index));
  });
}

function findInVariant(variants: SchemaNode[], value: JsonObject, place: Place): void {
  const { field } = tagOf(variants[0]);
  const chosen =
    variants.length === 1
      ? variants[0]
      : variants.find((variant) => tagOf(variant).words.includes(value[field] as string));
  if (chosen) findInObject(chosen, value, place);
  else
    reportValue(
      { type: 'string', enum: variants.flatMap((each) => tagOf(each).words) },
      value[field],
      inside(place, field),
    );
}

function findInObject(schema: SchemaNode, value: JsonObject, place: Place): void {
  const { properties = {}, required = [], additionalProperties, propertyNames } = schema;
  const report = (key: string, detail: string): void => place.faults.add(pointerTo(place.pointer, key), detail);
  for (const key of Object.keys(value)) {
    if (propertyNames && !fits(propertyNames, key))
      report(key, `Expected the key to be ${expectation(propertyNames)}, but got ${description(key)}.`);
    const field = Object.hasOwn(properties, key) ? properties[key] : additionalProperties;
    if (field === false)
      report(key, `Unknown field ${quoted(key)}.${hintForField(key, Object.keys(properties), place)}`);
    else if (typeof field === 'object' && !fits(field, value[key])) findIn(field, value[key], inside(place, key));
  }
  for (const key of required)
    if (!Object.hasOwn(value, key))
      report(key, `The field ${quoted(key)} is required.${place.signposts.forMissing(place.pointer, key)}`);
}

function hintForField(key: string, fields: string[], { root, pointer, signposts, around = '' }: Place): string {
  const home = placeOfField(root, key);
  return (
    new Suggester(fields).hint(key) ||
    (home && ` It belongs at ${home.pointer}, such as ${exampleOf(home.schema)}.`) ||
    `${signposts.forField(pointer, key)} The fields here are ${fields.join(', ')}.${around}`
  );
}

const validators = new WeakMap<SchemaNode, { Check(value: unknown): boolean }>();

/** Compiled, so that the one fault among millions of sound values is found at the speed of the first verdict. */
function fits(schema: SchemaNode, value: unknown): boolean {
  return remembered(validators, schema, () => Compile(schema)).Check(value);
}

function isOfType(value: unknown, type: string | undefined): boolean {
  if (value === null) return type === 'null';
  if (Array.isArray(value)) return type === 'array';
  return typeof value === (type === 'integer' ? 'number' : type);
}

function expectation(schema: SchemaNode): string {
  if (schema.const !== undefined) return JSON.stringify(schema.const);
  if (schema.enum) return `one of ${schema.enum.map((choice) => JSON.stringify(choice)).join(', ')}`;
  if (schema.pattern) return `a string that matches ${schema.pattern}`;
  if (schema.maxLength) return `a string of ${schema.minLength ?? 0} to ${schema.maxLength} characters`;
  if (schema.type === 'null') return 'null';
  if (schema.type === 'boolean') return 'true or false';
  if (schema.maximum === Number.MAX_SAFE_INTEGER && schema.minimum === -schema.maximum) return 'an integer below 2^53';
  const above = schema.exclusiveMinimum === undefined ? '' : ` above ${schema.exclusiveMinimum}`;
  const from = schema.minimum === undefined ? above : ` from ${schema.minimum}`;
  const to = schema.maximum === undefined ? '' : ` to ${schema.maximum}`;
  return `${/^[aeiou]/.test(schema.type ?? '') ? 'an' : 'a'} ${schema.type}${from}${to}`;
}

function description(value: unknown): string {
  if (value === undefined) return 'nothing';
  if (typeof value === 'string') return descriptionOfText(value);
  if (Number.isNaN(value)) return 'a number with a fraction';
  if (typeof value === 'number' && !Number.isFinite(value)) return 'a number beyond 1.8e308';
  // Its digits may have been rounded, so they are not quoted.
  if (Number.isInteger(value) && !Number.isSafeInteger(value))
    return 'a number too long to be exact; an id or a count can go in quotes';
  if (Array.isArray(value)) return 'an array';
  return value !== null && typeof value === 'object' ? 'an object' : String(value);
}

function descriptionOfText(text: string): string {
  const length = text.length > LONGEST_COUNTED ? `over ${LONGEST_COUNTED / 2}` : [...text].length;
  const kind = text.length > 80 ? `a string of ${length} characters` : `the string ${quoted(text)}`;
  return /^(\{\s*"|\[\s*[["{])/.test(text.slice(0, 80))
    ? `${kind}, which looks like JSON that was encoded twice`
    : kind;
}
