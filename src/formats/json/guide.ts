/** What the reader has to know of the schema at each place. It may allow more than the schema does, and never less. */
import { branchesOf, type SchemaNode } from '../schema/node.ts';
import type { PackerClass } from './packer.ts';

/** The kinds of value that a first byte tells apart, as bits. */
export const KIND = { string: 1, number: 2, integer: 2, boolean: 4, null: 4, array: 8, object: 16 } as const;
const ALL_KINDS = 31;

export interface Guide {
  /** The kinds that the schema could accept here. */
  readonly kinds: number;
  readonly wantsInteger: boolean;
  readonly packer?: PackerClass;
  /** Whether a packer works here or anywhere below. */
  readonly leadsToTable: boolean;
  readonly fields: ReadonlyMap<string, Guide>;
  /** For the items of an array, and the members of an object that are not among its fields. If absent, this guide. */
  readonly others?: Guide;
}

const ANYTHING: Guide = { kinds: ALL_KINDS, wantsInteger: false, leadsToTable: false, fields: new Map() };
export const NOTHING: Guide = { ...ANYTHING, kinds: 0 };

/** `packers` is keyed by the titles of the schemas whose values they pack. */
export function guideFor(schema: SchemaNode, packers: ReadonlyMap<string, PackerClass>): Guide {
  const branches = branchesOf(schema);
  if (branches.length === 0) return NOTHING;
  if (branches.some(({ type = '' }) => !Object.hasOwn(KIND, type))) return ANYTHING;

  const guideForAny = (choices: (SchemaNode | boolean | undefined)[]): Guide =>
    guideFor({ anyOf: choices.filter((choice) => choice !== false).map(asSchema) }, packers);
  const [objects, arrays] = ['object', 'array'].map((kind) => branches.filter(({ type }) => type === kind));
  const fields = new Map(
    objects
      .flatMap(({ properties = {} }) => Object.keys(properties))
      .map((name) => [name, guideForAny(objects.map((each) => each.properties?.[name] ?? each.additionalProperties))]),
  );
  const others = guideForAny([
    ...arrays.map(({ items }) => items),
    ...objects.map((each) => each.additionalProperties),
  ]);
  const packer = branches.map(({ title = '' }) => packers.get(title)).find((found) => found);
  return {
    kinds: branches.reduce((kinds, { type }) => kinds | KIND[type as keyof typeof KIND], 0),
    wantsInteger: branches.some(({ type }) => type === 'integer'),
    packer,
    leadsToTable: packer !== undefined || [...fields.values(), others].some((guide) => guide.leadsToTable),
    fields,
    others,
  };
}

function asSchema(choice: SchemaNode | boolean | undefined): SchemaNode {
  return typeof choice === 'object' ? choice : {};
}

export function guideForItems(guide: Guide): Guide {
  return guide.others ?? guide;
}

export function guideForMember(guide: Guide, key: string): Guide {
  return guide.fields.get(key) ?? guideForItems(guide);
}
