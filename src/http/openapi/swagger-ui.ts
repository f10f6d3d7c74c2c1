/** How Swagger UI shows the document. Nothing here changes /openapi.json. */
import type { FastifySwaggerUiOptions } from '@fastify/swagger-ui';
import type { SchemaNode } from '../../formats/schema/node.ts';
import { importFiles } from '../../operations/routes/instances/import.ts';
import { USUAL_FIELDS } from '../../operations/routes/instances/import-schema.ts';
import { requestTitleOf } from './route-schemas.ts';

interface Document {
  security?: object[];
  components: { securitySchemes?: object; schemas: Record<string, SchemaNode> };
  paths: Record<string, { post: { requestBody: { description?: string } } }>;
}

/** Swagger UI cannot fold a form, so a `details` in the form's description is the switch for its later rows. */
const FOLD = `
.opblock-section-request-body:has(details:not([open])) tr.parameters:nth-child(n + ${USUAL_FIELDS.length + 1}) { display: none; }
.opblock-section-request-body summary { cursor: pointer; font-weight: bold; }`;

export function swaggerUiOptions(needsKey: boolean): FastifySwaggerUiOptions {
  return {
    routePrefix: '/docs',
    theme: { title: 'stable-lattice', css: [{ filename: 'fold.css', content: FOLD }] },
    uiConfig: { layout: 'BaseLayout', tryItOutEnabled: true, displayRequestDuration: true, deepLinking: true },
    transformSpecification(original): Document {
      const document = structuredClone(original) as Document;
      foldImport(document);
      if (!needsKey) [document.security, document.components.securitySchemes] = [undefined, undefined];
      return document;
    },
  };
}

function foldImport({ components: { schemas }, paths }: Document): void {
  const title = requestTitleOf(importFiles);
  const { properties = {} } = schemas[title];
  const usual = Object.fromEntries(USUAL_FIELDS.map((field) => [field, properties[field]]));
  schemas[title] = { ...schemas[title], properties: { ...usual, ...properties } };
  const others = Object.keys(properties).length - USUAL_FIELDS.length;
  paths[importFiles.path].post.requestBody.description =
    `The files are usually enough. <details><summary>Show the other fields (${others})</summary>` +
    'They follow the usual ones. Most answer a question of the import, or pin a reading.</details>';
}
