/** One file: choosing, dropping or pasting it. */
import { Badge } from '../../parts/widgets.tsx';
import { h, type VNode } from '../../preact.ts';
import { givenFileOf, setFile } from '../../work/importing.ts';
import { SLOTS, type Slot } from '../../work/slots.ts';
import { state } from '../../work/state.ts';
import { runTask } from '../../work/tasks.ts';

/** Chromium's ways to a handle, by which a file can be read again. */
interface HandleSources {
  showOpenFilePicker?(): Promise<FileSystemFileHandle[]>;
  getAsFileSystemHandle?(): Promise<FileSystemFileHandle | null>;
}

export function FileSlot({ slot }: { slot: Slot }): VNode {
  const given = state.files[slot];
  const take = (file: File | Promise<File>, handle?: FileSystemFileHandle): void => {
    runTask('Opening the file…', async () => setFile(slot, await givenFileOf(await file, handle)));
  };
  const onDrop = async (event: DragEvent): Promise<void> => {
    event.preventDefault();
    const [item, file] = [event.dataTransfer?.items[0] as HandleSources | undefined, event.dataTransfer?.files[0]];
    if (file) take(file, (await item?.getAsFileSystemHandle?.().catch(() => null)) ?? undefined);
  };
  const pickWithHandle = (event: Event): void => {
    const picking = (window as HandleSources).showOpenFilePicker?.();
    if (picking) event.preventDefault();
    // It fails when the dialog is closed with nothing chosen.
    picking?.then(
      ([handle]) => take(handle.getFile(), handle),
      () => {},
    );
  };
  const readAgain = (): void =>
    given?.handle ? take(given.handle.getFile(), given.handle) : document.getElementById(`file-${slot}`)?.click();
  return (
    <fieldset
      class="slot"
      aria-label={SLOTS[slot].title}
      onDragOver={(event) => event.preventDefault()}
      onDrop={onDrop}
    >
      <div>
        <strong>{SLOTS[slot].title}</strong> {given && <Badge tone="good">{given.name}</Badge>}
        <small>{SLOTS[slot].hint}</small>
        <details>
          <summary>Paste cells instead</summary>
          <textarea
            aria-label={`Cells of ${SLOTS[slot].title}`}
            onInput={({ currentTarget: { value } }) => paste(slot, value)}
          />
        </details>
      </div>
      <div class="fields">
        {given && (
          <button type="button" class="link" onClick={readAgain}>
            Read again
          </button>
        )}
        {given && (
          <button type="button" class="link" onClick={() => setFile(slot, undefined)}>
            Remove
          </button>
        )}
        <label class="button">
          Choose or drop a file
          <input
            type="file"
            id={`file-${slot}`}
            onClick={pickWithHandle}
            onChange={({ currentTarget }) => takeFrom(currentTarget, take)}
          />
        </label>
      </div>
    </fieldset>
  );
}

function paste(slot: Slot, text: string): void {
  setFile(slot, undefined);
  if (text.trim()) setFile(slot, { name: 'Pasted cells', bytes: new Blob([text]) });
}

/** Empties the input, so that choosing the same file again is a change. */
export function takeFrom(input: HTMLInputElement, take: (file: File) => void): void {
  if (input.files?.[0]) take(input.files[0]);
  input.value = '';
}
