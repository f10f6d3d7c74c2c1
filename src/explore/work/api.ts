/** The page's only way to the service: the public routes. Their types come from the routes' own schemas. */
import type { Static } from 'typebox';
import type { count } from '../../operations/routes/counting/count.ts';
import { type Answers as AnswersOfRound, type Imported, Refused } from '../../round/service.ts';

export type Table = NonNullable<Imported['read']['left']>;
/** What an import shows of the files, on a refusal too. */
export type Seen = Pick<Imported, 'read' | 'fields'>;

interface Answers extends AnswersOfRound {
  import: Imported;
  count: Static<typeof count.answer>;
}

const PATHS: Readonly<Record<keyof Answers | 'poset', string>> = {
  import: 'instances/import',
  assign: 'markets/assign',
  report: 'markets/report',
  optimal: 'matchings/optimal',
  explain: 'matchings/explain',
  count: 'matchings/count',
  poset: 'poset',
};

export class Api {
  readonly #key: string;
  readonly #signal: AbortSignal;

  constructor(key: string, signal: AbortSignal) {
    this.#key = key;
    this.#signal = signal;
  }

  readonly call = async <Id extends keyof Answers>(id: Id, body: FormData | object): Promise<Answers[Id]> =>
    (await this.#post(PATHS[id], body, 'application/json')).json();

  async file(id: keyof typeof PATHS, body: object, type: string): Promise<Blob> {
    return (await this.#post(PATHS[id], body, type)).blob();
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
    if (response.headers.get('content-type')?.includes('problem+json')) throw new Refused(await response.json());
    throw new Error(`The server answered ${response.status}.`);
  }
}
