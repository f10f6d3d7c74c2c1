import swagger from '@fastify/swagger';
import swaggerUi from '@fastify/swagger-ui';
import type { FastifyInstance } from 'fastify';
import { TAGS } from '../../operations/operation.ts';
import { VERSION } from '../../operations/version.ts';
import type { Paths } from './examples.ts';
import { answerExamples } from './examples.ts';
import { components } from './route-schemas.ts';
import { swaggerUiOptions } from './swagger-ui.ts';

const DESCRIPTION = `Stable matchings for two-sided markets, with capacities, ties and rules. Nothing is stored.

| You want | Use |
|---|---|
| Gale–Shapley (deferred acceptance), for stable marriage or for hospitals and residents | [canonical](#/Core/canonical) |
| School choice or project allocation with ties, lower quotas, supervisors, couples or reserved seats | [assign](#/Markets/assign) |
| Rosters, cut-offs and waiting lists; the reasons for one person's result | [report](#/Markets/report), [explain](#/Markets/explain) |
| To find blocking pairs | [check](#/Markets/check) |
| An egalitarian, minimum-regret, rank-maximal or least-weight matching; the best few | [optimal](#/Core/optimal), [top](#/Core/top) |
| The rotation poset; all stable matchings, or their number | [poset](#/Core/poset), [enumerate](#/Counting/enumerate), [count](#/Counting/count) |
| Lists from CSV, Excel or a form's export | [import](#/Instances/importFiles) |
| Stable roommates | [roommates](#/Related%20problems/roommates) |

Every JSON route has an example that works as it stands. Open one and press **Execute**. If you have spreadsheets and \
no code, [start at the explorer](/explore).`;

export async function registerDocs(app: FastifyInstance, needsKey: boolean): Promise<void> {
  // Examples are answered when a document is first asked for, so that the start stays quick.
  let answering: ReturnType<typeof answerExamples> | undefined;
  let addExamples: Awaited<typeof answering>;
  const preHandler = async (): Promise<void> => {
    answering ??= answerExamples();
    addExamples = await answering;
  };
  // These go in last, since the plugin rewrites the keywords of components.
  const completed = <Document extends { components?: object; paths?: object }>(document: Document): Document => {
    Object.assign(document.components ?? {}, { schemas: components.schemas });
    addExamples?.(document.paths as Paths);
    return document;
  };

  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'stable-lattice', version: VERSION, description: DESCRIPTION },
      servers: [{ url: '/', description: 'This server' }],
      components: {
        securitySchemes: {
          apiKey: { type: 'http', scheme: 'bearer', description: 'Needed only if the server sets API_KEYS.' },
        },
      },
      security: [{ apiKey: [] }, {}],
      tags: Object.entries({ ...TAGS, Service: 'For operators.' }).map(([name, description]) => ({
        name,
        description,
      })),
    },
    convertConstToEnum: false,
    transformObject: (document) =>
      'openapiObject' in document ? completed(document.openapiObject) : document.swaggerObject,
  });
  await app.register(swaggerUi, { ...swaggerUiOptions(needsKey), uiHooks: { preHandler } });
  app.get('/openapi.json', { schema: { hide: true }, preHandler }, () => app.swagger());
  app.get('/', { schema: { hide: true } }, (_request, reply) => reply.redirect('docs'));
}
