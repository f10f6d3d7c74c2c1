/** Puts probes to a build. A probe is plain data, so that a recording needs none of the code that chose it. */
import { execFile } from 'node:child_process';
import { mkdtemp, readFile, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { setTimeout } from 'node:timers/promises';
import { gunzipSync, gzipSync } from 'node:zlib';
import { startServer } from '../support/server.ts';
import { contractOfBody, contractOfCommand, contractOfHeaders, contractOfOutput } from './contract.ts';

export function openBuild(main) {
  const servers = new Map();
  const serverWith = (settings = {}) => {
    const key = JSON.stringify(settings);
    if (!servers.has(key)) servers.set(key, startServer(settings, [process.execPath, main]));
    return servers.get(key);
  };
  return {
    observe: async (probe) => (probe.flags ? run(main, probe) : send(await serverWith(probe.settings), probe)),
    close: () => Promise.allSettled([...servers.values()].map(async (server) => (await server).stop())),
  };
}

/** Runs in a folder of its own that holds `files`. `answerIn` is `stdout`, `stderr` or a file that the command writes. */
async function run(main, { flags, settings, files = {}, input, answerIn }) {
  const cwd = await mkdtemp(join(tmpdir(), 'stable-lattice-'));
  try {
    for (const [name, file] of Object.entries(files)) await writeFile(join(cwd, name), contentOf(file));
    const options = { cwd, env: { PORT: '0', ...settings }, timeout: 60_000 };
    const ended = await new Promise((resolve) => {
      const child = execFile(process.execPath, [main, ...flags], options, (_, stdout, stderr) =>
        resolve({ status: child.exitCode, stdout, stderr }),
      );
      // A command that fails at once closes its input, and its status tells of that.
      child.stdin.on('error', () => {}).end(input);
    });
    if (!answerIn) return contractOfCommand(ended);
    const text = ended[answerIn] ?? (await readFile(join(cwd, answerIn), 'utf8').catch(() => '(no file)'));
    return { status: ended.status, body: contractOfOutput(text) };
  } finally {
    await rm(cwd, { recursive: true });
  }
}

const contentOf = (file) => (file.base64 ? Buffer.from(file.base64, 'base64') : file);

async function send(server, probe) {
  if (probe.whileDraining) {
    server.stop('SIGTERM');
    while ((await server.send('/ready')).status === 200) await setTimeout(10);
  }
  const { type, body } = await payloadOf(probe);
  const { status, headers, bytes } = await server.send(probe.path, {
    method: probe.method ?? (body === undefined ? 'GET' : 'POST'),
    headers: { ...(type && { 'content-type': type }), ...probe.headers },
    body: probe.gzip ? gzipSync(body) : body,
  });
  const text = String(headers['content-encoding'] === 'gzip' ? gunzipSync(bytes) : bytes);
  return {
    status,
    headers: contractOfHeaders(headers),
    body: contractOfBody(probe.path, headers['content-type'] ?? '', text),
  };
}

async function payloadOf({ json, text, encoding, files, fields = {}, unfinished }) {
  if (files) {
    const form = new FormData();
    for (const [name, file] of Object.entries(files)) form.append(name, new Blob([contentOf(file)]), name);
    for (const [name, value] of Object.entries(fields)) form.append(name, value);
    const encoded = new Response(form);
    return { type: encoded.headers.get('content-type'), body: Buffer.from(await encoded.arrayBuffer()) };
  }
  const written = text ?? JSON.stringify(json);
  if (written === undefined) return {};
  if (!unfinished) return { type: 'application/json', body: Buffer.from(written, encoding) };
  const body = new PassThrough();
  body.write(written);
  return { type: 'application/json', body };
}
