#!/usr/bin/env node
import { constants } from 'node:os';
import { setFlagsFromString } from 'node:v8';
import { parseFlags, UsageError } from './cli/flags.ts';
import { tell } from './cli/terminal.ts';
import { Suggester } from './formats/text/suggest.ts';
import { quoted } from './formats/text/wording.ts';
import { describeSettings, readSettings, type Settings } from './http/settings.ts';
import { VERSION } from './operations/version.ts';

const COMMANDS = new Map<string, () => Promise<{ main(args: string[]): Promise<void> }>>([
  ['assign', () => import('./cli/assign/assign.ts')],
  ['run', () => import('./cli/run.ts')],
]);

const HELP = `Usage: stable-lattice [--help] [--version]
       stable-lattice assign --left FILE [--right FILE] [--capacities FILE] --out FILE
       stable-lattice assign --previous RUN [--withdraw ID] --out FILE
       stable-lattice run OPERATION [FILE]

With no command, serves stable matchings over HTTP. Open /docs to explore the API.
With no server, "assign" takes spreadsheets to a result, and "run" answers one JSON request.
Each has its own --help.

Example:
  PORT=8080 stable-lattice

Settings are environment variables (defaults in brackets):
${describeSettings()}`;

async function serve(settings: Settings): Promise<void> {
  // Bodies count toward the heap's limit, which by default stays so near its size that each large one brings two full
  // collections: three quarters of this process's work.
  setFlagsFromString('--heap-growing-percent=300');
  const { buildApp } = await import('./http/app.ts');
  const app = await buildApp(settings);
  const { host, port } = settings;
  await app.ready();
  await app.listen({ host, port }).catch((error: Error) => {
    throw new Error(`Cannot listen with HOST=${host} and PORT=${port}: ${error.message}`);
  });
  let draining = false;
  for (const signal of ['SIGTERM', 'SIGINT'] as const) {
    process.on(signal, () => {
      if (draining) dieOf(signal);
      draining = true;
      app.drain().then(() => process.exit(0));
    });
  }
}

function dieOf(signal: NodeJS.Signals): never {
  process.removeAllListeners(signal).kill(process.pid, signal);
  // PID 1 gets no default action from a signal, so it has to exit as a shell would report it.
  process.exit(128 + constants.signals[signal]);
}

async function withoutCommand(args: string[]): Promise<void> {
  const [first = '-'] = args;
  if (!first.startsWith('-')) {
    const hint = new Suggester([...COMMANDS.keys()]).hint(first) || ' There are "assign" and "run", and none to serve.';
    throw new UsageError(`There is no command ${quoted(first)}.${hint}`);
  }
  if (args.includes('--left'))
    throw new UsageError('--left is a flag of a command. Did you mean "stable-lattice assign"?');
  const { values } = parseFlags({
    args,
    options: { help: { type: 'boolean', short: 'h' }, version: { type: 'boolean', short: 'v' } },
  });
  if (values.help) console.log(HELP);
  else if (values.version) console.log(VERSION);
  else await serve(readSettings(process.env));
}

const [name, ...args] = process.argv.slice(2);
const command = COMMANDS.get(name);
try {
  await (command ? (await command()).main(args) : withoutCommand(process.argv.slice(2)));
} catch (error) {
  tell(`stable-lattice: ${(error as Error).message}`);
  if (error instanceof UsageError || !command) tell(`See stable-lattice ${command ? `${name} ` : ''}--help.`);
  process.exit(1);
}
