/** Where lists have ties. */
import { int32s } from '../../arrays.ts';

/** For each entry, the first entry of its tie: the run of equal `levels` in its list. */
export function tieStarts({ start }: { start: Int32Array }, levels: Int32Array): Int32Array {
  const first = int32s(levels.length);
  for (let agent = 0; agent + 1 < start.length; agent++) {
    for (let entry = start[agent]; entry < start[agent + 1]; entry++)
      first[entry] = entry > start[agent] && levels[entry] === levels[entry - 1] ? first[entry - 1] : entry;
  }
  return first;
}

/** For each entry, the entry after the last of its tie. */
export function tieEnds({ start }: { start: Int32Array }, levels: Int32Array): Int32Array {
  const end = int32s(levels.length);
  for (let agent = 0; agent + 1 < start.length; agent++) {
    for (let entry = start[agent + 1] - 1; entry >= start[agent]; entry--)
      end[entry] = entry + 1 < start[agent + 1] && levels[entry] === levels[entry + 1] ? end[entry + 1] : entry + 1;
  }
  return end;
}
