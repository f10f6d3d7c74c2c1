/** The page's only way to the service: the public routes. Their types come from the routes' own schemas. */
import type { Static } from 'typebox';
import type { Problem } from '../../formats/problem.ts';
import type { optimal } from '../../operations/routes/core/optimal/optimal.ts';
import type { count } from '../../operations/routes/counting/count.ts';
import type { ImportAnswer } from '../../operations/routes/instances/import-schema.ts';
import type { assign } from '../../operations/routes/markets/assign.ts';
import type { explain } from '../../operations/routes/markets/explain/explain.ts';
import type { report } from '../../operations/routes/markets/report/report.ts';
import type { Rules as RulesSchema } from '../../operations/schemas/rules.ts';

export type List = (string | string[])[];
export interface Instance {
  readonly left: Readonly<Record<string, List>>;
  readonly right: Readonly<Record<string, List>>;
  readonly capacities?: Partial<Record<'left' | 'right', Readonly<Record<string, number>>>>;
}
export type Rules = Static<typeof RulesSchema>;
export type Imported = Omit<Static<typeof ImportAnswer>, 'instance'> & { instance: Instance };
export type Table = NonNullable<Imported['read']['left']>;
/** What an import shows of the files, on a refusal too. */
export type Seen = Pick<Imported, 'read' | 'fields'>;
export type Report = Static<typeof report.answer>;

interface Answers {
  'instances/import': Imported;
  'markets/assign': Static<typeof assign.answer>;
  'markets/report': Report;
  'matchings/optimal': Static<typeof optimal.answer>;
  'matchings/explain': Static<typeof explain.answer>;
  'matchings/count': Static<typeof count.answer>;
}

export class ProblemError extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.detail);
    this.problem = problem;
  }
}

export class Api {
  readonly #key: string;
  readonly #signal: AbortSignal;

  constructor(key: string, signal: AbortSignal) {
    this.#key = key;
    this.#signal = signal;
  }

  async json<Path extends keyof Answers>(path: Path, body: FormData | object): Promise<Answers[Path]> {
    return (await this.#post(path, body, 'application/json')).json();
  }

  async file(path: string, body: object, type: string): Promise<Blob> {
    return (await this.#post(path, body, type)).blob();
  }

  async #post(path: string, body: FormData | object, accept: string): Promise<Response> {
    const isForm = body instanceof FormData;
    const response = await fetch(`v1/${path}`, {
      method: 'POST',
      body: isForm ? body : JSON.stringify(body),
      headers: {
        accept,
        ...(!isForm && { 'content-type': 'application/json' }),
        ...(this.#key && { authorization: `Bearer ${this.#key}` }),
      },
      signal: this.#signal,
    }).catch(() => {
      throw new Error('The request did not get through. Check the connection, and try again.');
    });
    if (response.ok) return response;
    if (response.headers.get('content-type')?.includes('problem+json')) throw new ProblemError(await response.json());
    throw new Error(`The server answered ${response.status}.`);
  }
}
