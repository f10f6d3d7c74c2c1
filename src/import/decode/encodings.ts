import { detectUnicode, firstInvalidLine, toUtf8 } from '../../formats/text/unicode.ts';
import { quoted } from '../../formats/text/wording.ts';
import type { FileNotes } from '../notes.ts';

export interface Text {
  /** With every line end as a line feed. */
  readonly text: string;
  readonly encoding: string;
}

/** Whether it is text in some encoding other than Unicode's, which nothing in it names. */
export function needsEncoding(bytes: Buffer): boolean {
  return detectUnicode(bytes).markLength === 0 && !bytes.includes(0) && !toUtf8(bytes);
}

export function decodeText(bytes: Buffer, declared: string | undefined, notes: FileNotes): Text {
  const decoded = decode(bytes, declared, notes);
  const text = decoded.text.replace(/\r+\n?|[\u0085\u2028]/g, '\n');
  if (text.includes('\0')) notes.refuse({}, 'This is not text or an XLSX workbook. Save it as CSV or XLSX.');
  if (/^\s*(?:\{\s*"|\[\s*[[{]|<[!?a-z]+[\s>].*<|%PDF-)/is.test(text.slice(0, 500)))
    notes.refuse({}, 'This is JSON, HTML or PDF, not a table. Save it as CSV or XLSX.');
  // Old DOS tools end a file with Ctrl-Z.
  return { text: text.endsWith('\x1a') ? text.slice(0, -1) : text, encoding: decoded.encoding };
}

function decode(bytes: Buffer, declared: string | undefined, notes: FileNotes): Text {
  const { encoding } = detectUnicode(bytes);
  const utf8 = toUtf8(bytes);
  if (utf8) return { text: utf8.toString(), encoding };
  const place = encoding === 'utf-8' ? { row: firstInvalidLine(bytes) } : {};
  if (declared === undefined || !needsEncoding(bytes))
    notes.refuse(
      place,
      `This is not valid ${encoding.toUpperCase()} text, or an XLSX workbook. Save it again as CSV UTF-8.`,
    );
  try {
    const decoder = new TextDecoder(declared, { fatal: true });
    // In one call, some Node releases take Windows-1252 for Latin-1 and lose letters such as Š.
    return { text: decoder.decode(bytes, { stream: true }) + decoder.decode(), encoding: decoder.encoding };
  } catch {
    return notes.refuse(place, `This cannot be read with the "encoding" ${quoted(declared ?? '')}.`);
  }
}
