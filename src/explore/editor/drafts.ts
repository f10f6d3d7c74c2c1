/** The editor's tie to the page: changes are kept as drafts, and become one answer when they are applied. */
import type { Table } from '../work/api.ts';
import { CHECKING } from '../work/editing.ts';
import { formOf, readFiles, saidIn, tryImport } from '../work/importing.ts';
import { ALL_SLOTS, exchanged, type Fields, type Slot } from '../work/slots.ts';
import { CLOSED_EDITOR, type Draft, type State, state, update } from '../work/state.ts';
import { cancelAllBut, runTask } from '../work/tasks.ts';
import { type FileReading, fieldsOf, mappingOf, takenBack, viewFields } from './mapping/fields.ts';
import { type Mapping, type View, withoutPositions } from './mapping/mapping.ts';

export interface EditedFile {
  /** Nothing if no file could play this part. */
  readonly name?: string;
  /** Whether the part has a file to itself, and is not a sheet of the applicants'. */
  readonly isOwn?: boolean;
  readonly table?: Table;
  /** Those of its workbook. An empty name stands for none, where the part is optional. */
  readonly sheets: readonly string[];
  readonly mapping: Mapping;
}

export function fileOf(slot: Slot): EditedFile {
  const { read = {}, fields = {} } = state.seen ?? {};
  const [draft, said] = [state.editor.drafts[slot], saidIn(state.answers)];
  const reading = draft?.reading ?? { table: read[slot], fields: { ...fields, ...said }, said };
  const mapping = { ...mappingOf(slot, reading), ...draft?.changes };
  const { table } = reading;
  const own = state.files[exchanged(slot, fields)];
  if (own) return { name: own.name, isOwn: true, table, sheets: table?.sheets ?? [], mapping };
  const sheets = read[exchanged('left', fields)]?.sheets ?? [];
  return { name: sheets.length > 1 ? state.files.left?.name : undefined, table, sheets: ['', ...sheets], mapping };
}

function changeEditor(change: Partial<State['editor']>, focus?: string): void {
  update({ editor: { ...state.editor, ...change } }, focus);
}

function setDraft(slot: Slot, draft: Omit<Draft, 'isApplied'>): void {
  changeEditor({ drafts: { ...state.editor.drafts, [slot]: { ...draft, isApplied: false } } });
}

export function showFile(slot: Slot): void {
  changeEditor({ slot });
}

export function openEditor(slot: Slot): void {
  changeEditor({ slot, isOpen: true }, 'editor');
}

export function closeEditor(): void {
  // Cells that came later would leave a draft behind.
  if (state.editor.awaited) cancelAllBut(CHECKING);
  changeEditor({ ...CLOSED_EDITOR, slot: state.editor.slot }, 'open-editor');
}

export function changeDraft(slot: Slot, changes: Partial<Mapping>): void {
  const draft = state.editor.drafts[slot];
  setDraft(slot, { ...draft, changes: { ...draft?.changes, ...changes } });
}

/** Which file and which sheet plays each part, as the editor shows it. */
function partsShown(): Fields {
  const { slots = '' } = state.seen?.fields ?? {};
  const sheets = ALL_SLOTS.map((slot) => [`${exchanged(slot, { slots })}Sheet`, fileOf(slot).mapping.sheet]);
  return { slots, ...Object.fromEntries(sheets) };
}

function playsNoPart({ sheets, mapping }: Pick<EditedFile, 'sheets' | 'mapping'>): boolean {
  return sheets.length > 0 && mapping.sheet === '';
}

/** Fetches the cells of another view, with the service's guess at them. Nothing is applied. */
export function lookAt(slot: Slot, change: Partial<View>): void {
  const { sheets, mapping: before } = fileOf(slot);
  const earlier = state.editor.awaited;
  const awaited = { slot, view: { ...(earlier?.slot === slot && earlier.view), ...change } };
  const mapping = { ...before, ...awaited.view };
  const show = (reading: FileReading): void => setDraft(slot, { reading, changes: withoutPositions(changesOf(slot)) });
  cancelAllBut(CHECKING);
  if (playsNoPart({ sheets, mapping })) {
    show({ fields: { slots: partsShown().slots }, said: {} });
    return;
  }
  // A part that has this sheet now is likely to be given another, and must not sway the guess.
  const others = Object.entries(partsShown()).filter(
    ([field, value]) => field === 'slots' || value !== awaited.view.sheet,
  );
  const { encoding = '' } = saidIn(state.answers);
  const said = { encoding, ...Object.fromEntries(others), ...viewFields(slot, mapping, partsShown()) };
  const asked = saidIn([[{ slot, fields: said }]]);
  changeEditor({ awaited });
  runTask('Fetching the cells…', async (api) => {
    const { seen, refusal } = await tryImport(api, formOf(asked));
    if (!seen.read[slot] && refusal) throw refusal;
    show({ table: seen.read[slot], fields: { ...seen.fields, ...asked }, said: {} });
  }).then(() => state.editor.awaited === awaited && changeEditor({ awaited: undefined }));
}

function changesOf(slot: Slot): Partial<Mapping> {
  return state.editor.drafts[slot]?.changes ?? {};
}

/** The file that is shown counts as confirmed, even if nothing about it was changed. */
export function applyDrafts(shown: Slot): void {
  const parts = partsShown();
  const drafts = { [shown]: { changes: {} }, ...state.editor.drafts };
  const bySlot = ALL_SLOTS.map((slot) => {
    const [file, draft] = [fileOf(slot), drafts[slot] as Draft | undefined];
    const sentAs = exchanged(slot, parts);
    const fields = {
      [`${sentAs}Sheet`]: parts[`${sentAs}Sheet`],
      ...(draft && takenBack(slot, draft.reading !== undefined)),
      ...(draft &&
        file.table && { ...viewFields(slot, file.mapping, parts), ...fieldsOf(file.mapping, draft.changes) }),
    };
    return { slot: sentAs, fields };
  });
  const applied = Object.entries(drafts).map(([slot, draft]) => [slot, { ...draft, isApplied: true }]);
  const exchange = { slot: exchanged(shown, parts), fields: { slots: parts.slots } };
  readFiles([...state.answers, [exchange, ...bySlot]], Object.fromEntries(applied));
}
