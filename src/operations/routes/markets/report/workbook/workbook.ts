/** A report for people to read, print and send on. */
import type { Pieces } from '../../../../../formats/pieces.ts';
import type { Sheet } from '../../../../../formats/xlsx/sheet.ts';
import { writeXlsx } from '../../../../../formats/xlsx/workbook.ts';
import type { Report } from '../answer.ts';
import { applicantsSheet } from './applicants.ts';
import { summarySheet } from './first-page.ts';
import { groupsSheet, placesSheet, reservesSheet, waitingSheet } from './places.ts';
import { rostersSheet } from './rosters.ts';
import { type Dressing, type Source, sourceOf } from './source.ts';

export function reportAsWorkbook(report: Report, dressing: Dressing): Pieces {
  const source = sourceOf(report, dressing);
  const all: [sheet: Sheet | false, purpose: string][] = [
    [applicantsSheet(source), 'a row for each person, ready for a mail merge'],
    [placesSheet(source), 'how full each place is, and how many are waiting'],
    [rostersSheet(source), 'who is in each place, ready to print'],
    [waitingSheet(source), 'who would like each place, in turn, with ties drawn by lot'],
    [report.groups.length > 0 && groupsSheet(source), 'limits that several places share'],
    [report.reserves.length > 0 && reservesSheet(source), 'seats that are held for a category'],
    [settingsSheet(source), 'how the result was made, for the record'],
  ];
  const guide = all.flatMap(([sheet, purpose]) => (sheet ? [`${sheet.name}: ${purpose}.`] : []));
  return writeXlsx(source.title, [summarySheet(source, guide), ...all.flatMap(([sheet]) => sheet || [])]);
}

function settingsSheet({ settings, warnings }: Source): Sheet {
  const rows = [
    ...settings.map(({ name, value }) => [name, value]),
    ...warnings.map(({ detail }) => ['Warning', detail]),
  ];
  return { name: 'Settings', header: ['Setting', 'Value'], rows };
}
