/** A ZIP file, a little at a time. fflate writes the container, and zlib, which is faster, the data. */
import { constants, crc32, deflateRawSync } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';
import { Refusal } from '../problem.ts';

export interface Part {
  readonly path: string;
  readonly content: Iterable<string>;
}

/** Text is made bytes early, since the garbage collector copies every piece of a string that is still being joined. */
const PENDING_LENGTH = 4096;
const PIECES_PER_BLOCK = 64;
const DEFLATE = 8;
const LEVEL = 1;
/** Sizes have 32 bits, which some readers take as signed. */
const MOST_PART_BYTES = 2 ** 31 - 1;
/** A fixed date, so that the same request gives the same bytes. ZIP has local times. */
const MODIFIED = new Date(2000, 0, 1);

export function* zipped(parts: Iterable<Part>): Generator<Buffer> {
  const ready: Buffer[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    // zlib returns a view of a larger buffer, which a copy lets go.
    ready.push(Buffer.from(bytes));
  });
  for (const { path, content } of parts) {
    const file: ZipInputFile = { filename: path, size: 0, crc: 0, compression: DEFLATE, mtime: MODIFIED };
    zip.add(file);
    for (const block of blocksOf(content)) {
      append(file, block, false);
      yield* ready.splice(0);
    }
    append(file, Buffer.alloc(0), true);
  }
  zip.end();
  yield* ready;
}

function* blocksOf(content: Iterable<string>): Generator<Buffer> {
  const pieces: Buffer[] = [];
  let pending = '';
  for (const text of content) {
    pending += text;
    if (pending.length < PENDING_LENGTH) continue;
    pieces.push(Buffer.from(pending));
    pending = '';
    if (pieces.length === PIECES_PER_BLOCK) yield Buffer.concat(pieces.splice(0));
  }
  yield Buffer.concat([...pieces, Buffer.from(pending)]);
}

/** Blocks that are deflated apart make one stream, if all but the last end with a flush. */
function append(file: ZipInputFile, bytes: Buffer, isLast: boolean): void {
  file.size += bytes.length;
  if (file.size > MOST_PART_BYTES)
    throw new Refusal('result-too-large', 'The workbook would have a part of more than 2 GiB. Ask for CSV.');
  // zlib starts a checksum afresh on a null pointer, which an empty buffer may have.
  if (bytes.length > 0) file.crc = crc32(bytes, file.crc);
  const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
  file.ondata?.(null, deflateRawSync(bytes, { level: LEVEL, finishFlush }), isLast);
}
