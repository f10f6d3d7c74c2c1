/** Names that no other file has: what to ask, and what can be done. */

import type { Refusal } from '../../formats/problem.ts';
import { advised, MOST_FAULTS } from '../../formats/problem.ts';
import { counted, inWords, quoted } from '../../formats/text/wording.ts';
import { NONE } from '../../solver/arrays.ts';
import type { Fields, Option } from '../guess/draft.ts';
import { Notes } from '../notes.ts';
import type { Stranger } from '../read/agents/directory.ts';
import { correctionsField, MOST_CORRECTIONS_LENGTH } from './misspellings.ts';

export function waysWith(strangers: readonly Stranger[], given: Fields): Option[] {
  const distinct = [...new Map(strangers.map((each) => [each.mention.text, each])).values()];
  const pairs = distinct.slice(0, MOST_FAULTS).flatMap(({ mention, directory }): [string, string][] => {
    const meant = directory.nearest(mention.text);
    return meant ? [[mention.text, meant]] : [];
  });
  const corrections = correctionsField(pairs);
  const canCorrect =
    pairs.length === distinct.length && !given.corrections && corrections.length <= MOST_CORRECTIONS_LENGTH;
  const them = distinct.length > 1 ? 'them' : 'it';
  const [{ mention, directory }] = distinct;
  const inPart = directory.ids[directory.agentInPartOf(mention.text) ?? NONE];
  const byParts = {
    label: `Read ${quoted(mention.text)} as ${quoted(inPart ?? '')}${distinct.length > 1 ? ', and the others likewise' : ''}`,
    fields: { idsInParts: 'yes' },
  };
  return [
    ...(inPart && !given.idsInParts ? [byParts] : []),
    ...(canCorrect
      ? [
          {
            label: `Read ${inWords(pairs.map(([wrong, meant]) => `${quoted(wrong)} as ${quoted(meant)}`))}`,
            fields: { corrections },
          },
        ]
      : []),
    { label: `Leave ${them} out`, fields: { unknownIds: 'ignore' } },
    { label: `Add ${them}, as written`, fields: { unknownIds: 'add' } },
  ];
}

export function whatOf(strangers: readonly Stranger[]): string {
  const names = [...new Set(strangers.map(({ mention }) => mention.text))];
  const nouns = [...new Set(strangers.map(({ directory }) => `${directory.noun}s`))];
  const which =
    names.length > 3
      ? `${counted(names.length, 'name')}, such as ${quoted(names[0])}, are`
      : `${inWords(names.map(quoted))} ${names.length > 1 ? 'are' : 'is'}`;
  return `${which} not among the ${nouns.join(' or ')}. What should be done?`;
}

export function refusalOfStrangers(strangers: readonly Stranger[]): Refusal {
  const all = new Notes();
  try {
    for (const { mention, notes, directory } of strangers) {
      const meant = directory.nearest(mention.text);
      const { field, name } = directory.source;
      const detail = `${quoted(mention.text)} is not among the ${directory.noun}s in the file ${quoted(name || field)}.${meant ? ` Did you mean ${quoted(meant)}?` : ''}`;
      all.about(notes.source).fault(mention, advised(detail, 'Mend it, or set "unknownIds" to ignore.', 'unknownIds'));
    }
  } catch (full) {
    return full as Refusal;
  }
  return all.faults.refusal();
}
