import type { Static, TObject, TSchema } from 'typebox';
import type { Pieces } from '../formats/pieces.ts';
import { XLSX_TYPE } from '../formats/xlsx/workbook.ts';

/** What one request may use. */
export interface Limits {
  /** When the work is stopped, on the clock of `now`. */
  readonly deadline: number;
  readonly memoryBytes: number;
  /** Leaves an answer to be sent if the work is stopped at the deadline. */
  readonly fallBackOn?: (answer: object) => Promise<void>;
}

/** The groups of Swagger UI, in order. */
export const TAGS = {
  Core: 'The paper: the two canonical matchings, the rotations between them, their poset, and the best matchings.',
  Markets: 'Running a real market: ties that are used and not just broken, the rules that markets have, and reasons.',
  Instances: 'From spreadsheets, or generated.',
  Lattice: 'Moving about among the stable matchings, without listing them.',
  Counting: 'All the stable matchings at once: their number, pages and samples.',
  Polytope: 'Stable matchings as the vertices of a linear program.',
  'Related problems': 'Pairs within one group, and amounts in place of seats.',
} as const;

/** One route. Its Fastify route, its OpenAPI entry and the worker's dispatch all come from this value. */
export interface Operation<Request extends TObject = TObject, Answer extends TSchema = TSchema> {
  /** The OpenAPI `operationId`, and the name of its file in `openapi/examples`. */
  readonly id: string;
  readonly path: string;
  readonly tag: keyof typeof TAGS;
  readonly summary: string;
  readonly description: string;
  /** JSON, unless this says otherwise. */
  readonly requestType?: typeof FORM_TYPE;
  readonly request: Request;
  readonly answer: Answer;
  /** A request that works as it stands. */
  readonly example: object;
  /** By the name that Swagger UI shows. */
  readonly moreExamples?: Readonly<Record<string, object>>;
  /** Whether time and answer are bounded by a low power of the body's size. If so, a small body needs no worker. */
  isQuick?(request: Static<Request>): boolean;
  /** A pure function of the request. It throws a `Refusal` for input that it cannot use. */
  run(request: Static<Request>, limits: Limits): Static<Answer> | Promise<Static<Answer>>;
  /** By media type, the forms other than JSON in which the answer can be had. */
  readonly renderers?: Renderers<Static<Answer>, Static<Request>>;
  /** One of those, if JSON is not the default. */
  readonly defaultType?: string;
}

// The type of a method, so that an operation with its own answer is still an `Operation`.
type Renderer<Answer, Request> = { render(answer: Answer, request: Request): Pieces | Promise<Pieces> }['render'];

export type Renderers<Answer, Request = unknown> = Readonly<Record<string, Renderer<Answer, Request>>>;

export const JSON_TYPE = 'application/json';
export const CSV_TYPE = 'text/csv';
export const FORM_TYPE = 'multipart/form-data';

export function isText(mediaType: string): boolean {
  return mediaType !== XLSX_TYPE;
}

/** What the operation can answer in. The first is the default. */
export function mediaTypesOf({ renderers = {}, defaultType = JSON_TYPE }: Operation): string[] {
  return [...new Set([defaultType, JSON_TYPE, ...Object.keys(renderers)])];
}

/** Ties the types of `run` to the schemas. */
export function defineOperation<Request extends TObject, Answer extends TSchema>(
  operation: Operation<Request, Answer>,
): Operation<Request, Answer> {
  return operation;
}
