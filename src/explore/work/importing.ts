/** Taking in files, and reading them with what has been said about them. */

import { completed, warningsFor } from '../../round/changing/newer-files.ts';
import { reread } from '../../round/changing/rereading.ts';
import { RoundError, wordsOf } from '../../round/messages.ts';
import { roundOf } from '../../round/round.ts';
import { type Imported, Refused } from '../../round/service.ts';
import { FIRST_SEED, withSeed } from '../../round/solving/aims.ts';
import { rulesIn } from '../changes/rules.ts';
import type { Api, Seen } from './api.ts';
import { CHECKING, withUsableAim } from './editing.ts';
import { ALL_SLOTS, exchanged, type Fields, type Slot } from './slots.ts';
import { type Answer, CLOSED_EDITOR, type Drafts, type GivenFile, goTo, type State, state, update } from './state.ts';
import { cancelAllBut, runInTurn, runTask, troubleOf } from './tasks.ts';

export const EXAMPLE = { left: 'students.csv', right: 'projects.csv', capacities: 'seats.csv' };

export async function givenFileOf(file: File, handle?: FileSystemFileHandle): Promise<GivenFile> {
  return { name: file.name, bytes: new Blob([await file.arrayBuffer()]), handle };
}

/** What was said about the other files still holds, and so does all of it for a mended copy of the same file. */
export function setFile(slot: Slot, given: GivenFile | undefined): void {
  const isMended = given !== undefined && given.name === state.files[slot]?.name;
  // A part with no file of its own is a sheet of the applicants' workbook.
  const holds = (sentAs: string): boolean =>
    isMended || (sentAs !== slot && (slot !== 'left' || state.files[sentAs as Slot] !== undefined));
  const drafts = Object.entries(state.editor.drafts).filter(([each]) =>
    holds(exchanged(each as Slot, state.seen?.fields ?? {})),
  );
  cancelAllBut(CHECKING);
  update({
    files: { ...state.files, [slot]: given },
    answers: state.answers.map((each) => each.filter((part) => holds(part.slot))).filter((each) => each.length > 0),
    editor: { ...state.editor, drafts: Object.fromEntries(drafts), isOpen: state.editor.isOpen && drafts.length > 0 },
    imported: undefined,
    seen: undefined,
    unread: undefined,
    trouble: undefined,
  });
  if (isMended) readFiles();
}

/** Two parts exchange their files, of which one may be none. Any exchange that the service made is made here too. */
export function exchangeFiles(first: Slot, second: Slot): void {
  const { files, seen } = state;
  const sentAs = (slot: Slot): Slot =>
    exchanged(slot === first ? second : slot === second ? first : slot, seen?.fields ?? {});
  const moved = ALL_SLOTS.filter((slot) => sentAs(slot) !== slot);
  // Emptied first, so that nothing said of a file is taken for the one that follows it.
  for (const slot of moved) setFile(slot, undefined);
  for (const slot of moved) setFile(slot, files[sentAs(slot)]);
  update({ answers: [...state.answers, [{ slot: 'left', fields: { slots: 'as-sent' } }]], editor: CLOSED_EDITOR });
  if (state.files.left) readFiles();
  else goTo('files');
}

export function loadExample(): void {
  runTask('Fetching the example…', async (_, signal) => {
    const files: Record<string, GivenFile> = {};
    for (const [slot, name] of Object.entries(EXAMPLE))
      files[slot] = { name, bytes: await (await fetch(`explore/${name}`, { signal })).blob() };
    update({ files, seen: undefined, editor: CLOSED_EDITOR });
    readFiles([]);
  });
}

export function answer(slot: string, fields: Fields): void {
  readFiles([...state.answers, [{ slot, fields }]]);
}

export function saidIn(answers: readonly Answer[]): Fields {
  const latest = new Map(answers.flat().flatMap(({ fields }) => Object.entries(fields)));
  return Object.fromEntries([...latest].filter(([, value]) => value !== ''));
}

export function formOf(fields: Fields): FormData {
  const form = new FormData();
  for (const [slot, given] of Object.entries(state.files)) if (given) form.set(slot, given.bytes, given.name);
  for (const [field, value] of Object.entries(fields)) form.set(field, value);
  return form;
}

/** A file that cannot be read still shows its cells. Any other problem is thrown. */
export async function tryImport(
  api: Api,
  form: FormData,
): Promise<{ seen: Seen; imported?: Imported; refusal?: Refused }> {
  try {
    const imported = await api.call('import', form);
    return { seen: imported, imported };
  } catch (error) {
    if (!(error instanceof Refused) || error.problem.code !== 'unreadable-file') throw error;
    const { read = {}, fields = {} } = error.problem as Partial<Seen>;
    return { seen: { read, fields }, refusal: error };
  }
}

function unapplied(): Drafts {
  return Object.fromEntries(Object.entries(state.editor.drafts).filter(([, { isApplied }]) => !isApplied));
}

export function readFiles(answers = state.answers, drafts = unapplied()): void {
  cancelAllBut(CHECKING);
  update({ answers, editor: { ...state.editor, drafts }, unread: undefined, imported: undefined });
  const form = formOf({ ...saidIn(answers), details: 'yes' });
  runInTurn('Reading the files…', async (api) => {
    const { seen, imported, refusal } = await tryImport(api, form);
    if (!imported) {
      goTo('reading', { seen, unread: refusal && troubleOf(refusal) });
      return;
    }
    const files = state.round ? { ...imported, warnings: warningsFor(imported, state.round) } : imported;
    const editor = { ...state.editor, drafts: unapplied(), isOpen: Object.keys(unapplied()).length > 0 };
    try {
      goTo('reading', { seen, imported: files, editor, basis: files, edits: [], ...roundFrom(files) });
    } catch (error) {
      if (!(error instanceof RoundError)) throw error;
      // The files do not fit the round, perhaps only because of what was assumed.
      goTo('reading', { seen, unread: { ...troubleOf(error), questions: files.questions } });
    }
  });
}

/** What was set by hand is kept, and what cannot be is named. */
function roundFrom(files: Imported): Pick<State, 'round' | 'losses'> {
  const { round: before, basis, runs } = state;
  if (!before) return { round: withSeed(roundOf(files), FIRST_SEED), losses: [] };
  const { round: merged, warnings } = reread(before, completed(files, before, basis), basis);
  const { round, notes } = withUsableAim(merged);
  const elsewhere = new Set([round, ...(basis ? [basis] : [])].flatMap(rulesIn).map(({ text }) => text));
  const dropped = rulesIn(before).filter(({ text }) => !elsewhere.has(text));
  // While a reading is still being corrected, names come and go and nothing hangs on them.
  const isInUse = runs.length > 0 || dropped.length > 0;
  const losses = [
    ...state.losses,
    ...(isInUse ? warnings.map(wordsOf) : []),
    ...dropped.map(({ text }) => `This rule no longer applies as it was set: ${text}`),
    ...notes,
  ];
  return { round, losses: [...new Set(losses)] };
}
