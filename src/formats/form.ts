import { Busboy } from '@fastify/busboy';
import { pointerTo, Refusal, refusalAt } from './problem.ts';
import { quoted } from './text/wording.ts';

export interface Upload {
  /** Empty if the part gave none. */
  readonly name: string;
  readonly bytes: Buffer;
}

const MOST_PARTS = 256;

/**
 * The parts of a multipart/form-data body, as bytes. Forms send the inputs that were left empty too; those are dropped.
 */
export function readForm(body: Uint8Array, contentType: string): Promise<Map<string, Upload>> {
  return new Promise((resolve, reject) => {
    const malformed = (error: unknown): void =>
      reject(new Refusal('malformed-body', `The body is not valid multipart/form-data: ${(error as Error).message}.`));
    const parts = new Map<string, Upload>();
    try {
      const parser = new Busboy({
        headers: { 'content-type': contentType },
        isPartAFile: () => true,
        limits: { parts: MOST_PARTS },
      });
      parser.on('file', (field = '', stream, name = '') => {
        const chunks: Buffer[] = [];
        stream.on('data', (chunk: Buffer) => chunks.push(chunk)).on('error', malformed);
        stream.on('end', () => {
          if (parts.has(field))
            reject(refusalAt('malformed-body', pointerTo('', field), `The field ${quoted(field)} appears twice.`));
          if (name || chunks.length > 0) parts.set(field, { name, bytes: Buffer.concat(chunks) });
        });
      });
      parser.on('partsLimit', () => malformed(new Error(`it has more than ${MOST_PARTS} parts`)));
      parser.on('error', malformed).on('finish', () => resolve(parts));
      parser.end(body);
    } catch (error) {
      malformed(error);
    }
  });
}

/** A field's positive integer, found without parsing the form. */
export function skimFormInteger(body: Uint8Array, contentType: string, field: string): number | undefined {
  const bytes = Buffer.from(body.buffer, body.byteOffset, body.length);
  const delimiter = `--${/boundary="?([^";]+)/i.exec(contentType)?.[1]}\r\n`;
  const part = new RegExp(
    `^content-disposition: *form-data; *name="?${field}"?\\r\\n(?:.+\\r\\n)*\\r\\n([1-9]\\d{0,14})\\r\\n`,
    'i',
  );
  for (let count = 0, at = bytes.indexOf(delimiter); at >= 0 && count < MOST_PARTS; count++) {
    const start = at + delimiter.length;
    const found = part.exec(bytes.toString('latin1', start, start + 256));
    if (found) return Number(found[1]);
    at = bytes.indexOf(delimiter, start);
  }
  return undefined;
}

/** The inverse of `readForm`, for callers that run an operation without HTTP. */
export async function writeForm(form: FormData): Promise<{ contentType: string; body: Buffer }> {
  const encoded = new Response(form);
  return { contentType: encoded.headers.get('content-type') ?? '', body: Buffer.from(await encoded.arrayBuffer()) };
}
