/** Taking a result away. */
import { reportRequest, workbookRequest } from '../../round/describing/requests.ts';
import type { Run } from '../../round/round.ts';
import { writeRunFile } from '../../round/saving/run-file.ts';
import { state } from './state.ts';
import { runTask } from './tasks.ts';

const XLSX_TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

export function saveRun(run: Run): void {
  download(
    `${state.title.trim() || 'run'}.json`,
    new Blob([writeRunFile(presented(run))], { type: 'application/json' }),
  );
}

export function saveReport(run: Run, kind: 'xlsx' | 'csv'): void {
  runTask('Writing the report…', async (api) => {
    const [request, type] =
      kind === 'xlsx' ? [workbookRequest(presented(run)), XLSX_TYPE] : [reportRequest(run), 'text/csv'];
    download(`${state.title.trim() || 'result'}.${kind}`, await api.file('report', request, type));
  });
}

function presented(run: Run): Run {
  const { title, withheld, onRosters } = state;
  return { ...run, round: { ...run.round, title: title.trim() || undefined, withheld, onRosters } };
}

/** A cell that a spreadsheet would take for a formula gets an apostrophe first. */
export function saveTable(name: string, rows: readonly (readonly string[])[]): void {
  const cellOf = (text: string): string => `"${text.replace(/^[=+\-@\t\r]/, "'$&").replaceAll('"', '""')}"`;
  const lines = rows.map((row) => `${row.map(cellOf).join()}\r\n`);
  download(`${name}.csv`, new Blob(['\ufeff', ...lines], { type: 'text/csv' }));
}

function download(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
