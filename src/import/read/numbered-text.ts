/**
 * The text format of research tools: a line with the sizes, then a line for each left agent and each right agent, with
 * its number, perhaps a colon, and its list. Ties are in round brackets. A hospital's list may start with its capacity.
 */
import { counted, quoted } from '../../formats/text/wording.ts';
import { MemoryBudget } from '../../solver/memory.ts';
import type { Sheet } from '../decode/sheet.ts';
import { type FileNotes, type Mention, Notes } from '../notes.ts';
import type { Naming } from '../reading.ts';
import { Directory, Fit } from './agents/directory.ts';
import type { Imported } from './imported.ts';
import { budgetBeside } from './memory.ts';
import { preferencesIn } from './preferences/agent-lists.ts';
import { Listings } from './preferences/listings.ts';
import { warnOfTooFewSeats } from './rules/limits.ts';

/** The least that a line and a number on it hold of the heap, as objects and as entries of maps. */
const MEMORY_PER_LINE = 320;
const MEMORY_PER_NUMBER = 80;

interface Line {
  readonly row: number;
  readonly text: string;
}

export interface Entry {
  readonly agent: Mention;
  /** An inner array is a tie, or one choice. */
  readonly choices: readonly (readonly Mention[])[];
  /** Whether a second colon sets the first number apart. */
  readonly marked: boolean;
  readonly startsWithTie: boolean;
}

export interface NumberedLines {
  readonly lefts: readonly Entry[];
  readonly rights: readonly Entry[];
  readonly hasTwoSizes: boolean;
}

/** For a sheet with a line to a cell. */
export function readNumbered(
  sheet: Sheet,
  reading: Naming & { hasCapacities: boolean },
  memoryBytes: number,
): Imported {
  const [all, fit] = [new Notes(), new Fit()];
  const notes = all.about(sheet.source);
  const { lefts, rights } = numberedLines(sheet, notes, memoryBytes);
  const budget = budgetBeside([sheet], memoryBytes);
  const shared = { naming: reading, fit, budget };
  const [left, right] = [listingsOf(lefts, 0, budget), listingsOf(rights, Number(reading.hasCapacities), budget)];
  const [applicants, places] = [
    new Directory('applicant', left.axes[0], notes, shared),
    new Directory('place', right.axes[0], notes, shared),
  ];
  const capacities = new Map<number, number>();
  for (const { agent, choices, startsWithTie } of reading.hasCapacities ? rights : []) {
    const capacity = startsWithTie ? Number.NaN : Number(choices[0]?.[0].text);
    if (Number.isSafeInteger(capacity)) capacities.set(places.declared(agent), capacity);
    else notes.fault(agent, 'Expected a capacity after the number of the agent.');
  }
  const lists = [
    preferencesIn(left, 0, applicants, places, notes).lists,
    preferencesIn(right, 0, places, applicants, notes).lists,
  ];
  if (!reading.hasCapacities) warnOfTooFewSeats(applicants, places, notes);
  notes.throwIfAny();
  return {
    left: { ids: applicants.ids, lists: lists[0] },
    right: { ids: places.ids, lists: lists[1], capacities: reading.hasCapacities ? capacities : undefined },
    rules: {},
    files: {
      file: {
        sheet: { ...sheet, separator: 'space' },
        layout: reading.hasCapacities ? 'numbered-with-capacities' : 'numbered',
        columns: [],
      },
    },
    warnings: all.warnings(),
    fit,
  };
}

function listingsOf(entries: readonly Entry[], skipped: number, budget: MemoryBudget): Listings {
  const named: Mention[] = [];
  const listings = new Listings(
    { mentions: entries.map(({ agent }) => agent), recurs: false },
    { mentions: named, recurs: true },
    budget,
  );
  entries.forEach(({ choices }, line) => {
    choices.slice(skipped).forEach((tie, cost) => {
      for (const choice of tie) listings.add(line, named.push(choice) - 1, cost);
    });
  });
  return listings;
}

export function numberedLines(sheet: Sheet, notes: FileNotes, memoryBytes: number): NumberedLines {
  const lines = sheet.rows
    .map(({ number, cells }) => ({ row: number, text: cells[0] }))
    .filter(({ text }) => !text.startsWith('#'));
  const sizes = /^(\d+)(?:\s+(\d+))?$/.exec(lines[0]?.text ?? '');
  if (!sizes)
    return notes.refuse(
      { row: lines[0]?.row },
      'Expected the number of agents, or one for each side. Send a table as "left", not as "file".',
    );
  const [leftSize, rightSize] = [Number(sizes[1]), Number(sizes[2] ?? sizes[1])];
  const end = 1 + leftSize + rightSize;
  if (lines.length < end)
    notes.refuse({}, `The sizes call for ${counted(end - 1, 'line')} of agents, but there are ${lines.length - 1}.`);
  if (lines.length > end) {
    if (/^\d[\d\s:()]*$/.test(lines[end].text))
      notes.refuse(lines[end], `This looks like an agent, but the sizes call for only ${end - 1}.`);
    notes.warn('ignored-row', lines[end], 'The text from here on was skipped.');
  }

  assertLinesFit(lines.slice(1, end), memoryBytes);
  const entries = lines.slice(1, end).map((line) => readLine(line, notes));
  notes.throwIfAny();
  const [lefts, rights] = [entries.slice(0, leftSize), entries.slice(leftSize)];
  for (const side of [lefts, rights]) {
    const seen = new Set<string>();
    for (const { agent } of side)
      if (seen.size === seen.add(agent.text).size)
        notes.fault(agent, `The agent ${agent.text} already has a line. Are the sizes right?`);
  }
  for (const entry of lefts) if (entry.marked) notes.fault(entry.agent, 'Only a right agent can have a capacity.');
  notes.throwIfAny();

  // A whole line that is a permutation, on both sides, is a list with no number of its own before it.
  const isWholeList = ({ agent, choices }: Entry, size: number): boolean =>
    choices.length === size - 1 && new Set([agent, ...choices.flat()].map((cell) => cell.text)).size === size;
  if (
    leftSize > 1 &&
    rightSize > 1 &&
    !lines[1].text.includes(':') &&
    lefts.every((entry) => isWholeList(entry, rightSize)) &&
    rights.every((entry) => isWholeList(entry, leftSize))
  ) {
    notes.refuse(
      lines[1],
      "Each line could be a whole list, or an agent's number and a shorter list. Start each with its agent's number and a colon.",
    );
  }

  return { lefts, rights, hasTwoSizes: sizes[2] !== undefined };
}

function assertLinesFit(lines: readonly Line[], memoryBytes: number): void {
  const budget = new MemoryBudget(memoryBytes, 'A file with that many numbers');
  budget.spend(lines.length * MEMORY_PER_LINE);
  const number = /\d+/g;
  for (const { text } of lines) while (number.test(text)) budget.spend(MEMORY_PER_NUMBER);
}

function readLine({ row, text }: Line, notes: FileNotes): Entry {
  const [head = '', agent = '', capacity] = /^(\d+)\s*(?::\s*(?:(\d+)\s*:)?)?/.exec(text) ?? [];
  const list = text.slice(head.length);
  const item = /\([\d\s,]*\d[\s,]*\)|\d+/g;
  if (!agent || /[^\s,]/.test(list.replace(item, ''))) {
    notes.fault(
      { row },
      `Expected an agent's number and its list, with ties in round brackets, but got ${quoted(text)}.`,
    );
  }
  const items = [...(capacity ? [capacity] : []), ...(list.match(item) ?? [])];
  const choices = items.map((each) => (each.match(/\d+/g) ?? []).map((id) => ({ text: id, row })));
  return {
    agent: { text: agent, row },
    choices,
    marked: capacity !== undefined,
    startsWithTie: items[0]?.startsWith('(') ?? false,
  };
}
