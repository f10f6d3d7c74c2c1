/** The file of all applicants, against those who replied. */
import { Suggester } from '../../../formats/text/suggest.ts';
import { counted, inWords, quoted } from '../../../formats/text/wording.ts';
import { NONE } from '../../../solver/arrays.ts';
import type { FileNotes, Mention } from '../../notes.ts';
import type { Outsider } from '../imported.ts';
import type { RowOwners } from '../open-table.ts';
import type { Directory } from './directory.ts';

/** Names in one file. */
export interface Names {
  readonly mentions: readonly Mention[];
  readonly notes: FileNotes;
}

/** Adds those who did not reply to the applicants. `roster` is the directory of the people. */
export function addPeople(
  people: Names,
  roster: Directory,
  replies: Names,
  applicants: Directory,
): { owners: RowOwners; outsiders: Outsider[] } {
  const { notes } = people;
  const firstOf = new Map<number, Mention>();
  const silent: Mention[] = [];
  const owners = people.mentions.map((written) => {
    const text = roster.ids[roster.declared(written)];
    if (text === undefined) return NONE;
    const mention = { ...written, text };
    if (applicants.declared(mention) === NONE && applicants.adopt(mention, notes)) silent.push(mention);
    const agent = applicants.declared(mention);
    const first = firstOf.get(agent);
    if (first)
      notes.warn(
        'repeated-agent',
        mention,
        `${quoted(text)} is also in ${notes.nameOfRow(first.row)}. They were read as one person; if they are two, give them different ids.`,
      );
    else firstOf.set(agent, mention);
    return agent;
  });

  const silentIds = silent.map(({ text }) => text);
  if (silent.length > 0)
    notes.warnOfAll(
      'no-reply',
      silent,
      `${counted(silent.length, 'applicant')} did not reply, and got an empty list: ${inWords(silentIds.map(quoted))}.`,
    );
  return { owners, outsiders: outsidersIn(replies, applicants, new Set(firstOf.keys()), new Suggester(silentIds)) };
}

/** One who misspelt their name would be counted twice: as a reply, and as someone without one. */
function outsidersIn(
  { mentions, notes }: Names,
  applicants: Directory,
  seen: Set<number>,
  silent: Suggester,
): Outsider[] {
  const outsiders: Outsider[] = [];
  for (const mention of mentions) {
    const agent = applicants.declared(mention);
    if (agent === NONE || seen.size === seen.add(agent).size) continue;
    const id = applicants.ids[agent];
    const meant = silent.nearest(id);
    outsiders.push({ id, meant });
    const hint =
      meant === undefined ? '' : ` Is it ${quoted(meant)}, who has no reply? Then that person is counted twice.`;
    notes.warn('not-in-people', mention, `${quoted(id)} is not in the file people, and was kept.${hint}`);
  }
  return outsiders;
}
