/** The building blocks of every schema. A schema with a title becomes a named component of the OpenAPI document. */
import Type, {
  type Static,
  type TObject,
  type TProperties,
  type TSchema,
  type TSchemaOptions,
  type TUnsafe,
} from 'typebox';
import { MOST_ID_LENGTH } from '../../formats/json/symbols.ts';
import type { LongNumber } from '../../formats/json/write.ts';

/** An object that refuses unknown fields. */
export function Fields<Properties extends TProperties>(
  properties: Properties,
  options: TSchemaOptions = {},
): TObject<Properties> {
  return Type.Object(properties, { ...options, additionalProperties: false });
}

/** A schema with the description of one of its uses. A named one stays a reference to the same component. */
export function described<Schema extends TSchema>(schema: Schema, description: string): TUnsafe<Static<Schema>> {
  return Type.Unsafe<Static<Schema>>({ anyOf: [schema], description });
}

const IdText = Type.String({ minLength: 1, maxLength: MOST_ID_LENGTH });

export const Id = Type.Union(
  [IdText, Type.Integer({ minimum: -Number.MAX_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER })],
  {
    title: 'Id',
    description: 'A name, compared exactly. An integer stands for its decimal string.',
  },
);

/** An object keyed by ids. `Type.Record` would leave keys with a line break unchecked. */
export function ById<Value extends TSchema>(
  value: Value,
  options: TSchemaOptions = {},
): TUnsafe<Record<string, Static<Value>>> {
  return Type.Unsafe<Record<string, Static<Value>>>({
    ...options,
    type: 'object',
    propertyNames: IdText,
    additionalProperties: value,
  });
}

export function Choice<const Words extends string[]>(
  words: readonly [...Words],
  options: TSchemaOptions = {},
): TUnsafe<Words[number]> {
  return Type.Unsafe<Words[number]>({ ...options, type: 'string', enum: words });
}

export function ExactNumber(description: string): TUnsafe<number | LongNumber> {
  return Type.Unsafe<number | LongNumber>({
    type: 'number',
    description: `${description} Exact, with as many digits as that takes.`,
  });
}

export const Seed = Type.String({ maxLength: 1024, description: 'Any text. The same seed gives the same result.' });

export const Sense = Choice(['min', 'max'], { default: 'min', description: 'Whether less or more weight is better.' });

/** The members of every message. */
export const WORDS = {
  detail: Type.String(),
  plain: Type.Optional(Type.String({ description: 'Where `detail` names fields, the same for people who see none.' })),
  settings: Type.Optional(Type.Array(Type.String(), { description: 'The fields that `detail` advises to set.' })),
};

export const Warnings = Type.Array(
  Fields({ code: Type.String({ examples: ['one-sided-listings'] }), ...WORDS }, { title: 'Warning' }),
  { description: 'What was ignored or mended in the request.' },
);
export type Warning = Static<typeof Warnings>[number];

const TimeLimit = Type.Optional(
  Type.Integer({
    minimum: 1,
    description: "Stop after this many milliseconds. The default and the most is the server's limit.",
  }),
);

export function RequestOf<Properties extends TProperties>(
  properties: Properties,
): TObject<Properties & { timeLimitMs: typeof TimeLimit }> {
  return Fields({ ...properties, timeLimitMs: TimeLimit });
}
