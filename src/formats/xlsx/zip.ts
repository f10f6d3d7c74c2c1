/** A ZIP file, a little at a time. fflate writes the container, and zlib, which is faster, the data. */
import { constants, crc32, deflateRawSync } from 'node:zlib';
import { Zip, type ZipInputFile } from 'fflate';
import { Refusal } from '../problem.ts';

export interface Part {
  readonly path: string;
  readonly content: Iterable<string>;
}

const BLOCK_LENGTH = 256 * 1024;
const DEFLATE = 8;
const LEVEL = 3;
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
    let block = '';
    for (const text of content) {
      block += text;
      if (block.length < BLOCK_LENGTH) continue;
      append(file, block, false);
      block = '';
      yield* ready.splice(0);
    }
    append(file, block, true);
  }
  zip.end();
  yield* ready;
}

/** Blocks that are deflated apart make one stream, if all but the last end with a flush. */
function append(file: ZipInputFile, text: string, isLast: boolean): void {
  const bytes = Buffer.from(text);
  file.size += bytes.length;
  if (file.size > MOST_PART_BYTES)
    throw new Refusal('result-too-large', 'The workbook would have a part of more than 2 GiB. Ask for CSV.');
  file.crc = crc32(bytes, file.crc);
  const finishFlush = isLast ? constants.Z_FINISH : constants.Z_SYNC_FLUSH;
  file.ondata?.(null, deflateRawSync(bytes, { level: LEVEL, finishFlush }), isLast);
}
