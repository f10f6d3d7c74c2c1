import { type Decimal, placesFor, scaled, ZERO } from '../../formats/decimal.ts';
import type { NumberTable } from '../../formats/json/number-table.ts';
import { type Packed, unpack } from '../../formats/json/read.ts';
import { Faults, pointerTo } from '../../formats/problem.ts';
import { counted } from '../../formats/text/wording.ts';
import { int32s, NONE, nones } from '../../solver/arrays.ts';
import type { Lattice } from '../../solver/lattice/lattice.ts';
import { weighRotations } from '../../solver/lattice/weights.ts';
import { findPairs } from '../../solver/matching/instance.ts';
import type { Linear } from '../../solver/order/linear.ts';
import { withFewPlaces } from './decimal.ts';
import type { NamedInstance } from './instance/named-instance.ts';

/** A table of numbers, laid over a market's pairs. */
export interface PairNumbers {
  /** The pair's number, if it has one. */
  of(pair: number): Decimal | undefined;
  pointerOf(pair: number): string;
}

export function readPairNumbers(market: NamedInstance, packed: Packed<NumberTable>, pointer: string): PairNumbers {
  const table = unpack(packed);
  const { lefts, rights } = resolveCells(market, table, pointer);
  const pairOfCell = findPairs(market.instance, lefts, rights);
  const cellOfPair = nones(market.instance.left.partner.length);
  let strayCount = 0;
  for (let cell = 0; cell < pairOfCell.length; cell++) {
    if (pairOfCell[cell] === NONE) strayCount++;
    else cellOfPair[pairOfCell[cell]] = cell;
  }

  const pointerOfCell = (cell: number): string =>
    pointerTo(pointer, market.left.ids[lefts[cell]], market.right.ids[rights[cell]]);
  if (strayCount > 0) {
    const detail = `Ignored the numbers of ${counted(strayCount, 'pair')} whose agents do not list each other, such as ${pointerOfCell(pairOfCell.indexOf(NONE))}.`;
    market.warnings.push({ code: 'unacceptable-pairs', detail });
  }
  const valueOfCell = (cell: number): Decimal => withFewPlaces(table.decimalAt(cell), () => pointerOfCell(cell));
  return {
    of: (pair) => (cellOfPair[pair] === NONE ? undefined : valueOfCell(cellOfPair[pair])),
    pointerOf: (pair) => pointerOfCell(cellOfPair[pair]),
  };
}

/** The weights of the given pairs, 0 where none is named. */
export function readWeights(
  market: NamedInstance,
  packed: Packed<NumberTable>,
  pointer: string,
  pairs: Int32Array,
): Decimal[] {
  const numbers = readPairNumbers(market, packed, pointer);
  const weights: Decimal[] = [];
  for (const pair of pairs) weights.push(numbers.of(pair) ?? ZERO);
  return weights;
}

/** Weights as a function of the ideal, in units of 10^-`places` that also make the `amounts` whole. */
export function readWeightFunction(
  market: NamedInstance,
  lattice: Lattice,
  packed: Packed<NumberTable>,
  pointer: string,
  amounts: readonly Decimal[] = [],
): { linear: Linear; places: number } {
  const decimals = readWeights(market, packed, pointer, lattice.stable.pairs);
  const places = Math.max(placesFor(decimals), placesFor(amounts));
  return {
    linear: weighRotations(
      lattice,
      decimals.map((weight) => scaled(weight, places)),
    ),
    places,
  };
}

function resolveCells(
  { left, right }: NamedInstance,
  table: NumberTable,
  pointer: string,
): { lefts: Int32Array; rights: Int32Array } {
  const { symbols, rows, start, columns } = table;
  const faults = new Faults('invalid-argument');
  const lefts = int32s(columns.length);
  const rights = int32s(columns.length);
  for (let row = 0; row < rows.length; row++) {
    const rowId = symbols.texts[rows[row]];
    const agent = left.agentOf[rows[row]];
    if (agent === NONE) {
      faults.add(pointerTo(pointer, rowId), left.unknown(rowId));
      continue;
    }
    for (let cell = start[row]; cell < start[row + 1]; cell++) {
      lefts[cell] = agent;
      rights[cell] = right.agentOf[columns[cell]];
      if (rights[cell] !== NONE) continue;
      const columnId = symbols.texts[columns[cell]];
      faults.add(pointerTo(pointer, rowId, columnId), right.unknown(columnId));
    }
  }
  faults.throwIfAny();
  return { lefts, rights };
}
