/** `stable-lattice run`: any JSON route. */
import { Suggester } from '../formats/text/suggest.ts';
import { quoted } from '../formats/text/wording.ts';
import { OPERATIONS } from '../operations/index.ts';
import { JSON_TYPE, mediaTypesOf } from '../operations/operation.ts';
import { Refused } from '../round/service.ts';
import { assertShowable, readInput, STANDARD, writeOutput } from './files.ts';
import { parseFlags, UsageError } from './flags.ts';
import { inSession } from './session.ts';
import { tell } from './terminal.ts';

const ROUTES = OPERATIONS.filter(({ requestType }) => !requestType);

const HELP = `Usage: stable-lattice run OPERATION [FILE] [--accept TYPE]

Answers one JSON request, from FILE or standard input, as the service would. A problem goes to
standard error as JSON, with exit status 1. TYPE is a media type of the route, such as text/csv.

Example:
  echo '{"instance": {"left": {"ida": ["east"]}, "right": {"east": ["ida"]}}}' | stable-lattice run canonical

Operations:
${ROUTES.map(({ id, summary }) => `  ${id.padEnd(20)}${summary}`).join('\n')}`;

export async function main(args: string[]): Promise<void> {
  const { values, positionals } = parseFlags({
    args,
    allowPositionals: true,
    options: { help: { type: 'boolean', short: 'h' }, accept: { type: 'string' } },
  });
  if (values.help) return console.log(HELP);
  const [id = '', file = STANDARD, extra] = positionals;
  const operation = ROUTES.find((each) => each.id === id);
  if (!operation)
    throw new UsageError(
      `Expected an operation, such as "assign", but got ${quoted(id)}.${new Suggester(ROUTES.map((each) => each.id)).hint(id)}`,
    );
  if (extra !== undefined) throw new UsageError(`Expected one file, but got ${quoted(extra)} too.`);
  const offered = mediaTypesOf(operation);
  const answerType = values.accept ?? offered[0];
  if (!offered.includes(answerType)) throw new UsageError(`"${id}" answers as ${offered.join(' or ')}.`);

  assertShowable(answerType);

  const body = await readInput(file, 'the request');
  try {
    await inSession(async (session) => {
      const answer = await session('Solving', operation, { body, answerType });
      await writeOutput(STANDARD, answerType === JSON_TYPE ? Buffer.concat([answer, Buffer.from('\n')]) : answer);
    });
  } catch (error) {
    if (!(error instanceof Refused)) throw error;
    tell(JSON.stringify(error.problem));
    process.exitCode = 1;
  }
}
