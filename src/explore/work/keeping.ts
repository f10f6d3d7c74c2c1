/** Keeps the work in this browser, so that a reload brings it back. */
import { createStore, del, get, set } from '../idb-keyval.ts';
import { CLOSED_EDITOR, goTo, NO_WORK, state, update, type Work, watch } from './state.ts';
import { cancelAll } from './tasks.ts';

/** A change to the shape of `Work` needs a new key, and a way from the old one. */
const KEY = 'work 1';
const FIELDS = Object.keys(NO_WORK) as (keyof Work)[];
const store = createStore('stable-lattice', 'page');

export async function resumeWork(): Promise<void> {
  try {
    update((await get<Work>(KEY, store)) ?? {});
  } catch {
    update({ keeping: 'failed' });
  }
  let kept: Work = state;
  watch(async () => {
    if (state.keeping === 'busy' || FIELDS.every((field) => state[field] === kept[field])) return;
    kept = state;
    update({ keeping: 'busy' });
    update({
      keeping: await write(kept).then(
        () => 'done' as const,
        () => 'failed' as const,
      ),
    });
  });
}

export function hasWork({ files, round }: Work): boolean {
  return round !== undefined || Object.values(files).some(Boolean);
}

export function forgetWork(): void {
  cancelAll();
  goTo('files', { ...NO_WORK, editor: CLOSED_EDITOR, report: undefined, dialog: undefined });
}

async function write(work: Work): Promise<void> {
  if (!hasWork(work)) return del(KEY, store);
  // The leave to read a file again does not outlast the page.
  const files = Object.entries(work.files).map(([slot, given]) => [slot, given && { ...given, handle: undefined }]);
  const fields = FIELDS.map((field) => [field, work[field]]);
  return set(KEY, { ...Object.fromEntries(fields), files: Object.fromEntries(files) }, store);
}
