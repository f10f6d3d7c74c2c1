/** From a ranking to form fields. Where the winner has close rivals, the way in which they differ becomes a question. */
import { inWords, quoted, shortened } from '../../../formats/text/wording.ts';
import { NO_COLUMN, writeColumns } from '../../field-values.ts';
import { isMatrix, splitterOf } from '../../reading.ts';
import { filledCells } from '../../table.ts';
import type { Doubt, Fields } from '../draft.ts';
import { type Candidate, isFilled } from './candidate.ts';
import type { Purpose } from './frames.ts';
import { flawOf } from './measure.ts';
import type { Ranked } from './ranking.ts';
import type { Column } from './sample.ts';

/** The winner's lead, below which it is not taken, is asked about, and has its rival among the options. */
const LEAD = { open: 1, assumed: 3, offered: 14 };
/** A reading that fails is replaced only by one that came this near. */
const LEAD_OVER_SUBSTITUTE = 6;

interface Topic {
  readonly warning: string;
  /** Whether a file that only lists names has it too. */
  readonly isOfNames?: boolean;
  /** Nothing if the topic is not one of this layout. */
  fields(candidate: Candidate): Fields | undefined;
  text(winner: Candidate): string;
  label(candidate: Candidate): string;
  /** Whether two candidates give the same lists, perhaps under other names. That is not worth a question. */
  isAlike?(winner: Candidate, rival: Candidate): boolean;
  /** Whether the winner is taken, and asked about, however close this rival is. */
  prevails?(winner: Candidate, rival: Candidate): boolean;
}

const LAYOUTS = {
  lists: 'Each row is one whole list of choices, the best first',
  long: 'Each row is a single choice, so a list takes several rows',
  ranks: 'The numbers are ranks: the lowest is best',
  scores: 'The numbers are scores: the highest is best',
  grades: 'Each column is one possible choice, and the words say how much it is wanted',
  counts: 'The names go down a column',
};

function written({ frame }: Candidate, columns: readonly (Column | undefined)[], isOpen = false): string {
  return writeColumns(
    frame.table,
    columns.flatMap((column) => column?.index ?? []),
    isOpen,
  );
}

function titles(candidate: Candidate, joint: string): string {
  const { choices } = candidate;
  if (choices.length <= 4) return choices.map(({ title }) => title).join(joint);
  return `${choices[0].title} to ${choices.at(-1)?.title} (columns ${written(candidate, choices)})`;
}

function startOf({ frame }: Candidate): string {
  const row = frame.table.sheet.rows.find(({ number }) => number >= frame.rows.top);
  return quoted(shortened(row ? filledCells(row).slice(0, 4).join(', ') : '', 50));
}

const IDS: Topic = {
  warning: 'assumed-columns',
  isOfNames: true,
  fields: (candidate) => ({ IdColumn: written(candidate, candidate.ids) }),
  text: ({ side }) => `Which column should the ${side === 'left' ? 'applicants' : 'places'} be known by?`,
  label: ({ frame, ids, layout }) => {
    if (ids.length === 0) return 'None: number the rows';
    const merges = layout !== 'long' && frame.repeatsOfIds(ids).repeated > 0;
    return ids.map(({ title }) => title).join(' with ') + (merges ? ', although some rows have the same' : '');
  },
  isAlike: (winner, rival) => {
    const [own, other] = [winner, rival].map(
      ({ frame, ids, choices }) => `${frame.repeatsOfIds(ids).repeated} ${choices}`,
    );
    // An address is one person's, even where names are shared.
    if (winner.ids[0]?.kind === 'address' && String(winner.choices) === String(rival.choices)) return true;
    return own === other && rival.ids.length > 0 && winner.ids.length > 0;
  },
};

const TOPICS: readonly Topic[] = [
  {
    warning: 'assumed-layout',
    fields: ({ layout, frame: { rows } }): Fields => {
      if (layout === 'counts') return { Direction: rows.isTurned ? 'across' : 'down' };
      return rows.isTurned ? { Layout: layout, Transposed: 'yes' } : { Layout: layout };
    },
    text: () => 'How is this table laid out?',
    label: ({ layout, frame }) => {
      if (!frame.rows.isTurned) return LAYOUTS[layout];
      return layout === 'counts'
        ? 'The names go across a row'
        : 'Each column is one whole list, with the best choice on top';
    },
    // Lists down the columns are rare.
    prevails: (winner, rival) => rival.frame.rows.isTurned === true && !winner.frame.rows.isTurned,
  },
  {
    warning: 'assumed-header',
    isOfNames: true,
    fields: ({ frame: { rows } }): Fields => {
      const shape = rows.headerRows > 1 ? 'two-rows' : rows.lacksCorner ? 'no-corner' : 'one-row';
      const top = String(rows.top);
      return rows.headerRows > 0
        ? { Header: 'yes', HeaderRow: top, HeaderShape: shape }
        : { Header: 'no', FirstRow: top };
    },
    text: () => 'Where does the table start?',
    label: (candidate) => {
      const { headerRows, lacksCorner } = candidate.frame.rows;
      if (headerRows === 0) return `It has no headings, and the data starts with ${startOf(candidate)}`;
      const more = headerRows > 1 ? ', and go on in the next row' : lacksCorner ? ', with none over the names' : '';
      return `The headings are ${startOf(candidate)}${more}`;
    },
    // Either way, only the rows with a number are places.
    prevails: (...both) =>
      both.every(({ layout, value }) => layout === 'counts' && /^\D+$/.test(value?.label.text ?? '')),
  },
  IDS,
  {
    warning: 'assumed-rows',
    fields: ({ layout, side }) => (layout === 'counts' ? undefined : { Rows: side }),
    text: ({ frame, ids }) =>
      `Who are those that the rows start with, such as ${quoted(ids[0]?.cells[0] ?? frame.table.body[0].cells[0])}?`,
    label: ({ side }) => (side === 'left' ? 'The applicants' : 'The places'),
    // With no other file, the two ways round are the same market, and the field that it was sent in decides.
    prevails: ({ frame }) => frame.evidence.isAlone,
  },
  {
    warning: 'assumed-capacities',
    fields: (candidate) =>
      candidate.layout === 'counts' ? { Column: written(candidate, [candidate.value]) } : undefined,
    text: () => 'Which column has the number of seats?',
    label: ({ value }) => value?.title ?? 'None: each has one seat',
  },
  {
    warning: 'assumed-order',
    fields: (candidate) => {
      const { layout, choices, value } = candidate;
      if (layout === 'counts') return undefined;
      if (layout === 'long')
        return {
          ChoiceColumns: (value ? [choices[0], value] : choices).map((each) => written(candidate, [each])).join(),
        };
      // Rows may run on past the last label, and next year's further still.
      return { ChoiceColumns: written(candidate, choices, layout === 'lists' && !choices.at(-1)?.label.text) };
    },
    text: (winner) => {
      if (winner.layout === 'long') return 'Which column has the choice, and which says how much it is wanted?';
      return isMatrix(winner)
        ? 'Which columns are the possible choices?'
        : 'Which columns hold the choices, best first?';
    },
    label: (candidate) => {
      const { layout, value } = candidate;
      if (layout !== 'long') return titles(candidate, layout === 'lists' ? ', then ' : ', ');
      return `${titles(candidate, '')}, ${value ? `by ${value.title}` : 'in the order of the rows'}`;
    },
    isAlike: (winner, rival) =>
      winner.layout === 'lists' && String(winner.choices.filter(isFilled)) === String(rival.choices.filter(isFilled)),
  },
  {
    warning: 'assumed-columns',
    fields: (candidate) => (isMatrix(candidate) ? { Labels: candidate.hasItems ? 'items' : 'whole' } : undefined),
    text: () => 'What are the choices called?',
    label: ({ choices, hasItems }) =>
      inWords(choices.slice(0, 2).map(({ label }) => quoted((hasItems && label.item) || label.text))),
    isAlike: () => true,
  },
  {
    warning: 'assumed-split',
    fields: ({ layout, split }) => (layout === 'lists' ? { Split: split ?? NO_COLUMN } : undefined),
    text: ({ choices }) => `Has a cell under ${choices[0].title} one choice or several?`,
    label: ({ choices, split }) => {
      const parts =
        split && choices[0].cells.map((cell) => cell.split(splitterOf(split), 3)).find(({ length }) => length > 1);
      return parts ? `Several, such as ${inWords(parts.filter(Boolean).map((part) => quoted(part.trim())))}` : 'One';
    },
  },
];

/** Takes the winner's fields, topic by topic. Later topics are between candidates that agree on the earlier ones. */
export function settleShape({ draft, holds }: Purpose, ranking: readonly Ranked[], usualIds?: Column): Candidate {
  const [winner] = ranking;
  const taken = usualIds ? { ...winner.candidate, ids: [usualIds] } : winner.candidate;
  const doubts: { doubt: Doubt; lead: number }[] = [];
  let rivals = ranking.filter(({ points }) => points > winner.points - LEAD.offered);
  for (const topic of TOPICS.filter((each) => each.fields(winner.candidate) && (holds !== 'names' || each.isOfNames))) {
    const keyOf = ({ candidate }: Ranked): string => JSON.stringify(topic.fields(candidate));
    const keys = rivals.map(keyOf);
    const bests = rivals.filter((_, at) => keys.indexOf(keys[at]) === at);
    if (topic === IDS && usualIds) {
      const others = bests.filter(({ candidate }) => String(candidate.ids) !== String(taken.ids));
      // Where the measure would take other ids, they are offered even if they give the same lists.
      const asked = { ...topic, ...(others[0] === winner && { isAlike: undefined }), prevails: () => true };
      doubts.push(doubtOn(asked, [{ ...winner, candidate: taken }, ...others]));
    } else doubts.push(doubtOn(topic, bests));
    rivals = rivals.filter((_, at) => keys[at] === keys[0]);
  }

  const flaw = flawOf(winner.candidate, winner.terms, draft);
  if (flaw) draft.warn('doubtful-reading', {}, `Check how this table was read: ${flaw}.`);
  const isAsked = doubts.some(({ doubt }) => doubt.stance !== 'sure');
  const nearest = doubts.reduce((least, each) => (each.lead < least.lead ? each : least));
  // A flaw puts the layout in doubt, and with no other question also whatever was closest.
  const suspects = flaw ? [doubts[0].doubt, ...(isAsked ? [] : [nearest.doubt])] : [];
  for (const { doubt } of doubts)
    draft.raise(doubt.stance === 'sure' && suspects.includes(doubt) ? { ...doubt, stance: 'assumed' } : doubt);
  draft.record({ points: winner.points, misfit: winner.misfit, isFlawed: flaw !== undefined });
  return taken;
}

function doubtOn(topic: Topic, [winner, ...rivals]: readonly Ranked[]): { doubt: Doubt; lead: number } {
  const rival = rivals.find(({ candidate }) => !topic.isAlike?.(winner.candidate, candidate));
  const lead = winner.points - (rival?.points ?? -Infinity);
  const isOpen = rival && lead < LEAD.open && !topic.prevails?.(winner.candidate, rival.candidate);
  const stance = isOpen ? 'open' : lead < LEAD.assumed ? 'assumed' : 'sure';
  const text = topic.text(winner.candidate);
  const options = [winner, ...rivals].slice(0, 8).map(({ candidate, points }) => ({
    label: topic.label(candidate),
    // Rows and columns are those of the turned table.
    fields: { ...(candidate.frame.rows.isTurned && TOPICS[0].fields(candidate)), ...topic.fields(candidate) },
    isRemote: winner.points - points > LEAD_OVER_SUBSTITUTE,
  }));
  const place = { row: winner.candidate.frame.table.headerRow };
  const warning =
    lead < LEAD.assumed ? ([topic.warning, `${text} This was assumed: ${options[0].label}.`] as const) : undefined;
  return { doubt: { stance, text, options, place, warning }, lead };
}
