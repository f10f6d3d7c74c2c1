import { readdirSync, readFileSync } from 'node:fs';
import { extname, sep } from 'node:path';
import type { FastifyInstance } from 'fastify';

/** The page, and what it shares with the command and the service. */
const FOLDERS = ['explore', 'round'];
const FILES = ['formats/text/wording.js'];
const BUILD = new URL('../../', import.meta.url);

const TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.csv': 'text/csv',
  '.svg': 'image/svg+xml',
};

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "connect-src 'self'",
  "img-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
  "require-trusted-types-for 'script'",
].join('; ');

/** Each file of the page is a route of its own, so no path from a request reaches the file system. */
export function registerExplorer(app: FastifyInstance): void {
  const hidden = { schema: { hide: true } };
  const names = FOLDERS.flatMap((folder) =>
    readdirSync(new URL(folder, BUILD), { recursive: true }).map(
      (path) => `${folder}/${String(path).replaceAll(sep, '/')}`,
    ),
  );
  for (const name of [...names, ...FILES].filter((file) => extname(file) in TYPES)) {
    const content = readFileSync(new URL(name, BUILD));
    const headers = {
      'content-type': `${TYPES[extname(name)]}; charset=utf-8`,
      'content-security-policy': POLICY,
      'cache-control': 'no-cache',
    };
    app.get(name === 'explore/index.html' ? '/explore' : `/${name}`, hidden, (_request, reply) =>
      reply.headers(headers).send(content),
    );
  }
  app.get('/explore/', hidden, (_request, reply) => reply.redirect('../explore'));
}
