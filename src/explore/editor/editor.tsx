/** The editor: each file's cells as they are, and the ways to say how they are read. */
import { Component, Fragment, h, type VNode } from '../preact.ts';
import { ALL_SLOTS, SLOTS, type Slot } from '../work/slots.ts';
import { state } from '../work/state.ts';
import { Cells } from './cells.tsx';
import {
  applyDrafts,
  changeDraft,
  closeEditor,
  type EditedFile,
  fileOf,
  lookAt,
  openEditor,
  showFile,
} from './drafts.ts';
import { Grades } from './grades.tsx';
import { faultsOf } from './mapping/faults.ts';
import { type Mapping, valueColumns } from './mapping/mapping.ts';
import { rowsOf } from './mapping/rows.ts';
import { PartOfFile } from './part-of-file.tsx';
import { type Ends, NO_ENDS, Range, RolesInWords } from './range.tsx';
import { LayoutSettings, RowSettings, SkippedKinds, ViewSettings } from './settings.tsx';

const ROWS_WHEN_CLOSED = 4;

export function Editor(): VNode | null {
  const { isOpen, slot: chosen, drafts } = state.editor;
  const files = ALL_SLOTS.map(fileOf).filter(
    ({ name, table, sheets }) => table || (name && (isOpen || !sheets.length)),
  );
  const file = files.find(({ mapping }) => mapping.slot === chosen) ?? files[0];
  if (!file) return null;
  const { name, mapping } = file;
  return (
    <section class="editor card" aria-labelledby="editor">
      {files.length > 1 && (
        <div class="tabs">
          {files.map(({ mapping: { slot, sheet }, sheets }) => (
            <button key={slot} type="button" aria-pressed={slot === mapping.slot} onClick={() => showFile(slot)}>
              {SLOTS[slot].title}
              {sheets.length > 1 && `: ${sheet || 'none'}`}
              {drafts[slot]?.isApplied === false && ' (changed)'}
            </button>
          ))}
        </div>
      )}
      <h3 id="editor" tabIndex={-1}>
        {SLOTS[mapping.slot].title}{' '}
        <small>
          in {name}
          {mapping.sheet && `, sheet ${mapping.sheet}`}
        </small>
      </h3>
      {isOpen ? <Open key={mapping.slot} file={file} /> : <Closed key={mapping.slot} file={file} />}
    </section>
  );
}

function Closed({ file: { table, mapping } }: { file: EditedFile }): VNode {
  const rows = table ? rowsOf(table, mapping) : [];
  const details = table?.columns.filter(({ role }) => role === 'detail').map(({ column }) => column);
  const firstOfData = rows.findIndex(({ kind }) => kind === 'data');
  return (
    <>
      {table && (
        <Cells
          rows={rows.slice(0, firstOfData + ROWS_WHEN_CLOSED)}
          width={table.width}
          mapping={mapping}
          details={details}
        />
      )}
      <div class="fields">
        <button type="button" id="open-editor" onClick={() => openEditor(mapping.slot)}>
          Change how it is read
        </button>
      </div>
    </>
  );
}

class Open extends Component<{ file: EditedFile }, { hasTried: boolean; ends: Ends }> {
  override state = { hasTried: false, ends: NO_ENDS };

  override render({ file: { table, mapping, sheets, isOwn } }: { file: EditedFile }): VNode {
    const { slot, layout, values } = mapping;
    const awaited = state.editor.awaited?.slot === slot ? state.editor.awaited.view : undefined;
    const editing = { mapping, change: (changes: Partial<Mapping>) => changeDraft(slot, changes) };
    const rows = table ? rowsOf(table, mapping) : [];
    const isTable = table !== undefined && layout !== 'preflib';
    const faults = this.state.hasTried ? this.#faults(slot) : [];
    const apply = (): void => {
      const hasFaults = this.#faults(slot).length > 0;
      this.setState({ hasTried: hasFaults });
      if (!hasFaults) applyDrafts(slot);
    };
    return (
      <>
        {isOwn && <PartOfFile slot={slot} />}
        <ViewSettings mapping={{ ...mapping, ...awaited }} sheets={sheets} look={(view) => lookAt(slot, view)} />
        {isTable && layout !== 'table' && <LayoutSettings {...editing} />}
        {isTable && <RowSettings {...editing} />}
        {isTable && <SkippedKinds {...editing} />}
        {table && (
          <Cells rows={rows} width={table.width} mapping={mapping} change={isTable ? editing.change : undefined} />
        )}
        {isTable && (
          <Range {...editing} width={table.width} ends={this.state.ends} setEnds={(ends) => this.setState({ ends })} />
        )}
        {isTable && <RolesInWords mapping={mapping} />}
        {isTable && values === 'grades' && valueColumns(mapping).length > 0 && <Grades {...editing} rows={rows} />}
        <div role="alert">
          {faults.length > 0 && (
            <ul class="notice">
              {faults.map((fault) => (
                <li>{fault}</li>
              ))}
            </ul>
          )}
        </div>
        <div class="fields">
          <button type="button" class="primary" disabled={state.editor.awaited !== undefined} onClick={apply}>
            Read it this way
          </button>
          <button type="button" onClick={closeEditor}>
            Close without changes
          </button>
        </div>
      </>
    );
  }

  /** Of every file that would be applied. */
  #faults(shown: Slot): string[] {
    const ofFiles = ALL_SLOTS.filter((slot) => slot === shown || state.editor.drafts[slot]).flatMap((slot) => {
      const { table, mapping } = fileOf(slot);
      return table ? faultsOf(mapping).map((fault) => (slot === shown ? fault : `${SLOTS[slot].title}: ${fault}`)) : [];
    });
    const pending = 'Press “Mark these columns” first, or empty “From column” and “To column”.';
    const { from, to } = this.state.ends;
    return (from + to).trim() ? [pending, ...ofFiles] : ofFiles;
  }
}
