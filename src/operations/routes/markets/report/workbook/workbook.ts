/** A report for people to read, print and send on. */
import type { Pieces } from '../../../../../formats/pieces.ts';
import type { Sheet } from '../../../../../formats/xlsx/sheet.ts';
import { writeXlsx } from '../../../../../formats/xlsx/workbook.ts';
import type { Report } from '../answer.ts';
import type { RecordedRequest } from '../settings.ts';
import { applicantsSheet } from './applicants.ts';
import { summarySheet } from './first-page.ts';
import { groupsSheet, placesSheet, reservesSheet, waitingSheet } from './places.ts';
import { rostersSheet } from './rosters.ts';
import { settingsSheet } from './settings-sheet.ts';
import { type Dressing, sourceOf } from './source.ts';

export function reportAsWorkbook(report: Report, request: Dressing & RecordedRequest): Pieces {
  const source = sourceOf(report, request);
  const all: [sheet: Sheet | false, purpose: string][] = [
    [applicantsSheet(source), 'a row for each person, ready for a mail merge'],
    [placesSheet(source), 'how full each place is, and how many are waiting'],
    [rostersSheet(source, request.onRosters ?? []), 'who is in each place, ready to print'],
    [waitingSheet(source), 'who would like each place, in turn, with ties drawn by lot'],
    [report.groups.length > 0 && groupsSheet(source), 'limits that several places share'],
    [report.reserves.length > 0 && reservesSheet(source), 'seats that are held for a category'],
    [settingsSheet(source, request), 'how the result was made, for the record'],
  ];
  const guide = all.flatMap(([sheet, purpose]) => (sheet ? [`${sheet.name}: ${purpose}.`] : []));
  return writeXlsx(source.title, [summarySheet(source, guide), ...all.flatMap(([sheet]) => sheet || [])]);
}
