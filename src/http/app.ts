import { setTimeout } from 'node:timers/promises';
import compress from '@fastify/compress';
import cors from '@fastify/cors';
import Fastify, {
  type FastifyBaseLogger,
  type FastifyInstance,
  type FastifyReply,
  type FastifyRequest,
  LogController,
} from 'fastify';
import { pino } from 'pino';
import type { ProblemCode } from '../formats/problem.ts';
import { Pool } from '../workers/pool.ts';
import { Runner } from '../workers/runner.ts';
import { Admission } from './admission.ts';
import { requireApiKey } from './auth.ts';
import { Journal, requestIdOf } from './journal.ts';
import { LogOutput } from './log.ts';
import { settleEncoding } from './media-types.ts';
import { Metrics } from './metrics.ts';
import { registerDocs } from './openapi/document.ts';
import { handleClientError, handleError, handleNotFound } from './problems.ts';
import { registerExplorer } from './routes/explore.ts';
import { registerOperations } from './routes/operations.ts';
import { registerServiceRoutes } from './routes/service.ts';
import type { Service } from './service.ts';
import { limitsOf, type Settings } from './settings.ts';

declare module 'fastify' {
  interface FastifyInstance {
    /** Turns /ready to 503, lets running requests finish, and closes. */
    drain(): Promise<void>;
  }
  interface FastifyReply {
    problemCode: ProblemCode | undefined;
  }
}

export async function buildApp(settings: Settings): Promise<FastifyInstance> {
  const output = new LogOutput();
  const log: FastifyBaseLogger = pino({ level: settings.logLevel }, output);
  const limits = limitsOf(settings);
  const pool = new Pool(settings.workers, limits, ({ cause }) => log.error({ cause }, 'an idle worker failed'));
  const service: Service = {
    settings,
    runner: new Runner(pool, limits),
    admission: new Admission(settings),
    guard: settings.apiKeys.length > 0 ? [requireApiKey(settings.apiKeys)] : [],
    draining: false,
  };
  const metrics = new Metrics(service, pool, output);
  const app = bareServer(service, log, new Journal(log, metrics));

  app.addHook('onReady', () => pool.start());
  app.addHook('onClose', () => pool.close().then(() => output.settle()));
  app.decorate('drain', async () => {
    service.draining = true;
    log.info('draining');
    await setTimeout(settings.drainDelayMs);
    // A client that reads its answer very slowly must not keep the process for ever.
    await Promise.race([
      service.admission.close(),
      setTimeout(settings.transferTimeoutMs + settings.timeLimitMs, null, { ref: false }),
    ]);
    await app.close();
  });

  if (settings.corsOrigins.length > 0) await registerCors(app, settings.corsOrigins);
  // The fastest level already shrinks answers several times over. Requests are inflated where their size is counted.
  await app.register(compress, {
    encodings: ['gzip'],
    zlibOptions: { level: 1 },
    threshold: 4096,
    globalDecompression: false,
  });
  await registerDocs(app, settings.apiKeys.length > 0);
  registerExplorer(app);
  registerOperations(app, service);
  registerServiceRoutes(app, service, metrics);
  return app;
}

function bareServer(service: Service, log: FastifyBaseLogger, journal: Journal): FastifyInstance {
  const { transferTimeoutMs } = service.settings;
  const greet = (request: FastifyRequest, reply: FastifyReply): void => {
    reply.header('x-request-id', request.id).header('x-content-type-options', 'nosniff');
    if (service.draining) reply.header('connection', 'close');
    settleEncoding(request.headers);
    journal.follow(request, reply);
  };
  const app = Fastify({
    loggerInstance: log,
    logController: new LogController({ disableRequestLogging: true }),
    pluginTimeout: 120_000,
    genReqId: requestIdOf,
    requestTimeout: transferTimeoutMs,
    http: { headersTimeout: Math.min(transferTimeoutMs, 60_000), connectionsCheckingInterval: 500 },
    // `drain` has waited for all work by then.
    forceCloseConnections: true,
    // These come before any hook.
    frameworkErrors(error, request, reply): void {
      greet(request, reply);
      handleError(error, request, reply);
    },
    clientErrorHandler: (error, socket) => handleClientError(error, socket, journal),
  });
  app.decorateReply('problemCode', undefined);
  app.setErrorHandler(handleError);
  app.setNotFoundHandler(handleNotFound);
  app.addHook('onRequest', (request, reply, done) => {
    greet(request, reply);
    done();
  });
  app.addHook('onSend', (_request, reply, _payload, done) => {
    // Closes the connection if the client stops reading.
    reply.raw.setTimeout(transferTimeoutMs);
    done();
  });

  // A body is parsed, checked against the route's schema and answered where its work runs, so Fastify leaves it alone.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', (_request, _payload, done) => done(null));
  app.setValidatorCompiler(() => () => true);
  app.setSerializerCompiler(() => JSON.stringify);
  return app;
}

async function registerCors(app: FastifyInstance, origins: readonly string[]): Promise<void> {
  // An OPTIONS that is no preflight is a wrong method like any other. The plugin would refuse it in plain text.
  app.addHook('onRequest', (request, reply, done) => {
    const { origin, 'access-control-request-method': wanted } = request.headers;
    if (request.method === 'OPTIONS' && !(origin && wanted)) handleNotFound(request, reply);
    else done();
  });
  await app.register(cors, {
    origin: origins.includes('*') ? '*' : [...origins],
    methods: ['GET', 'POST'],
    exposedHeaders: ['X-Request-Id', 'X-Warnings', 'Retry-After', 'Server-Timing'],
  });
}
