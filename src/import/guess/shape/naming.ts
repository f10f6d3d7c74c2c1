/** The measure's points for columns as the ids of one side: by their labels, their places, and what the other files know. */
import type { SideName } from '../../../solver/matching/instance.ts';
import { kept } from '../../kept.ts';
import { priorOf } from '../labels.ts';
import { FULL_WIDTH } from './candidate.ts';
import type { Column, Frame } from './sample.ts';

const POINTS = {
  none: -3.5,
  first: 3.2,
  lateFigures: -4,
  rowNumbers: -3,
  unfit: -8,
  fullName: 6,
  surnamed: 5,
  joined: -2,
};

export function naming(frame: Frame, ids: readonly Column[], side: SideName, isLong = false): number {
  return kept(frame, `naming ${side} ${isLong} ${ids}`, () => {
    if (ids.length === 0) return POINTS.none;
    const best = Math.max(...ids.map((column) => ofOne(frame, ids, column, side, isLong)));
    if (ids.length === 1) return best;
    // The hundredths only say which of two equal readings goes first.
    const meanings = ids.map(({ label }) => label.meaning);
    if (!meanings.includes('family')) return best + POINTS.joined - Number(ids[0].index > ids[1].index) / 100;
    return meanings.includes('given') ? POINTS.fullName + Number(meanings[0] === 'given') / 100 : POINTS.surnamed;
  });
}

function ofOne(frame: Frame, ids: readonly Column[], column: Column, side: SideName, isLong: boolean): number {
  const { label, kind, index, known } = column;
  // A form puts columns of its own before the first answer.
  const isAnswer = (each: Column): boolean =>
    each.kind !== 'time' &&
    each.counts.size > Number(each.filled > 3) &&
    priorOf(each.label, side) >= 0 &&
    !(each.isSerial && frame.hasHeader && ids[0].kind !== 'number');
  const before = frame.columns
    .slice(0, FULL_WIDTH)
    .filter((each) => each.index < index && (ids.includes(each) || isAnswer(each))).length;
  const isFigures = kind === 'number' && !column.isCode;
  const position =
    before === 0 ? POINTS.first : isFigures ? POINTS.lateFigures : 1.5 / before - (isLong || !frame.hasHeader ? 2 : 0);
  // Applications go by the first of the columns that name the applicant.
  const prior = isLong && priorOf(label, side) >= 3.5 ? 5.5 : priorOf(label, side);
  const hasFractions =
    isFigures && prior <= 0 && known === 0 && column.share((text) => /^\d+[.,]\d*[1-9]/.test(text)) > 0;
  return (
    (prior > 0 ? Math.max(prior, position) - index / 100 : prior + position) +
    (kind === 'time' || hasFractions ? POINTS.unfit : 0) +
    (frame.hasHeader && column.isSerial && known < 1 ? POINTS.rowNumbers : 0) +
    (isFigures ? Number(!isLong) : 3) * known
  );
}
