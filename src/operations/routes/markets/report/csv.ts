/** A report as one table, for programs. */
import { writeCsv } from '../../../../formats/csv.ts';
import type { Pieces } from '../../../../formats/pieces.ts';
import { inTurn, type Report } from './answer.ts';

const HEADER = ['right', 'left', 'status', 'position', 'leftRank', 'rightRank'];

export function reportAsCsv(report: Report, { turns = false }: { turns?: boolean }): Pieces {
  return writeCsv(turns ? [...HEADER, 'turn'] : HEADER, rowsOf(report, turns));
}

function* rowsOf({ places, applicants }: Report, hasTurns: boolean): Generator<(string | number)[]> {
  const byId = new Map(applicants.map((applicant) => [applicant.id, applicant]));
  const row = (cells: (string | number)[], turn: number | '' = ''): (string | number)[] =>
    hasTurns ? [...cells, turn] : cells;
  for (const { id, admitted, waiting } of places) {
    for (const left of admitted) {
      const held = byId.get(left)?.places.find((place) => place.id === id);
      yield row([id, left, 'admitted', '', held?.leftRank ?? '', held?.rightRank ?? '']);
    }
    for (const { id: left, position, turn } of inTurn(waiting))
      yield row([id, left, 'waiting', position, '', ''], turn);
    if (admitted.length === 0) yield row([id, '', 'empty', '', '', '']);
  }
  for (const { id, place } of applicants) if (place === null) yield row(['', id, 'unplaced', '', '', '']);
}
