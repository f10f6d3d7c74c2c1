/** The files that a command reads and writes, with `-` for standard input and output, and faults in words. */
import { accessSync, constants, existsSync, realpathSync, statSync } from 'node:fs';
import { readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { getSystemErrorMap } from 'node:util';
import { quoted } from '../formats/text/wording.ts';
import { XLSX_TYPE } from '../formats/xlsx/workbook.ts';
import { UsageError } from './flags.ts';
import { harmless } from './terminal.ts';

export const STANDARD = '-';

/** `what` is the flag that named it. */
export async function readInput(path: string, what: string): Promise<Buffer> {
  try {
    return await (path === STANDARD ? buffer(process.stdin) : readFile(path));
  } catch (error) {
    throw new Error(`Cannot read ${quoted(path)} for ${what}: ${causeOf(error)}.`);
  }
}

export function assertWritable(path: string, flag: string): void {
  if (path === STANDARD) return;
  const refusal = (cause: string): Error => new Error(`Cannot write ${quoted(path)} for ${flag}: ${cause}.`);
  const folder = dirname(path);
  if (path === '') throw new UsageError(`${flag} needs the name of a file.`);
  if (!existsSync(folder) || !statSync(folder).isDirectory()) throw refusal(`there is no folder ${quoted(folder)}`);
  if (path.endsWith('/') || (existsSync(path) && statSync(path).isDirectory())) throw refusal('it is a folder');
  try {
    accessSync(statSync(path, { throwIfNoEntry: false }) ? path : folder, constants.W_OK);
  } catch (error) {
    throw refusal(causeOf(error));
  }
}

/** For what goes to standard output. */
export function assertShowable(mediaType: string): void {
  if (mediaType === XLSX_TYPE && process.stdout.isTTY)
    throw new UsageError('A workbook cannot be shown on a terminal. Send it to a file.');
}

/** By any name or link, and whether or not it is there yet. */
export function isSameFile(first: string, second: string): boolean {
  if (first === STANDARD || second === STANDARD) return false;
  try {
    const [a, b] = [first, second].map((path) => statSync(path, { bigint: true }));
    return a.dev === b.dev && a.ino === b.ino;
  } catch {
    return resolve(first) === resolve(second);
  }
}

export async function writeOutput(path: string, content: Buffer | string): Promise<void> {
  try {
    await (path === STANDARD ? print(content) : replace(path, content));
  } catch (error) {
    throw new Error(`Cannot write ${path === STANDARD ? 'to standard output' : quoted(path)}: ${causeOf(error)}.`);
  }
}

/** A write that fails half-way leaves an earlier file whole. */
async function replace(path: string, content: Buffer | string): Promise<void> {
  const earlier = statSync(path, { throwIfNoEntry: false });
  if (!earlier?.isFile()) return writeFile(path, content);
  const target = realpathSync(path);
  const draft = `${target}.${process.pid}.part`;
  try {
    await writeFile(draft, content, { mode: earlier.mode });
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true });
    // A file may be writable where its folder is not.
    if ((error as NodeJS.ErrnoException).code !== 'EACCES') throw error;
    await writeFile(path, content);
  }
}

function print(content: Buffer | string): Promise<void> {
  const { stdout } = process;
  return new Promise((done, fail) => {
    // The callback gets the error too. A reader such as `head` may leave early.
    stdout.on('error', () => {});
    stdout.write(stdout.isTTY ? harmless(String(content)) : content, (error?: NodeJS.ErrnoException | null) =>
      error && error.code !== 'EPIPE' ? fail(error) : done(),
    );
  });
}

function causeOf(error: unknown): string {
  const { code, errno = 0, message } = error as NodeJS.ErrnoException;
  return code === 'EISDIR' ? 'it is a folder' : (getSystemErrorMap().get(errno)?.[1] ?? message);
}
