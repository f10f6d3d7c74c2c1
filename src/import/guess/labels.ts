/** What words usually mean. This is the prior of the measure, and all that guessing knows of any language. */

import { gridItemOf } from '../table.ts';
import { isChoiceWord, isNumberedChoice, ordinalOf, PLAIN_CHOICE_WORD, wordsOf } from '../text/ordinals.ts';
import { fold, meansYes } from '../text/spelling.ts';

/**
 * What a column can be read as: the ids of applicants or of places; a choice in a row for each agent, or in a row for
 * each application; an application's rank or score; one agent of a matrix; or seats.
 */
const USES = ['left', 'right', 'choice', 'applied', 'value', 'across', 'seats'] as const;
export type Use = (typeof USES)[number];

const PERSON =
  'student|applicant|resident|pupil|candidate|person|people|member|mentee|participant|respondent|agent|left|man|men|woman|women|child|schüler|élève|étudiant|estudiante|alumno|aluno|postulante|leerling';
const PLACE =
  'site|school|hospital|project|program|programme|place|course|activity|workshop|elective|placement|centre|center|team|employer|company|right|schule|kita|école|colegio|escuela|establecimiento';
const GROUP =
  'supervisor|lecturer|teacher|advis[eo]r|tutor|professor|mentor|department|group|owner|betreuer|encadrant|profesor';
const NAME = 'name|nombre|naam|nome';
const CODE = 'id|code|number|no|nr|username|login';
const SEATS =
  'capacit\\S*|kapazit\\S*|cap|seats|places|slots|spots|spaces|positions|quota|max|maximum|vacancies|limit|plätze|cupos|vacantes|plazas|vagas|plaatsen|posti';
const SCORE = 'scores?|ratings?|points|weight|utility|punkte|puntos|puntaje|punten|pontos|punteggio|punkty';
const TICKS = /\ball that apply\b|\b(?:tick|select|check) all\b/i;
const MERIT = 'grades?|gpa|average|marks?|note|nota|promedio|moyenne|seniority|siblings?|geschwister|hermanos?|fratrie';

const whole = (words: string): RegExp => new RegExp(`^(?:what is )?(?:your |the )?(?:full )?(?:${words})s?$`);
const among = (words: string): RegExp => new RegExp(`(?:^| )(?:${words})(?: |$)`);
const short = (words: string): RegExp => new RegExp(`^(?:\\S+ ){0,2}(?:${words})(?: \\S+)?$`);

/** Points for each use. The first whose words fit a label is its meaning; those without words go by its form. */
// biome-ignore format: a table
const MEANINGS = {
  //               left right choice applied value across seats
  blank:          [[0,    0,    3,     3,      1,    -4,    0]],
  unknown:        [[0,    0,    0,     0,      0,     0,    0]],
  'nth-choice':   [[-6,  -6,    4,    -5,     -3,    -7,   -3]],
  'nth-option':   [[-3,  -3,    3,    -3,     -1,     0,   -1]],
  numbered:       [[0,    0,    2,    -1,      0,     0,    0]],
  item:           [[-3,  -3,   -2,    -3,     -2,   0.5,   -1]],
  'ranked-item':  [[-5,  -5,   -2,    -3,     -2,     2,   -1]],
  time:           [[-8,  -8,   -6,    -6,     -6,    -9,   -6], whole('timestamp|date|time|(?:start|end|completion|last modified|submission|recorded) ?(?:time|date)|(?:date )?submitted(?: at| on)?')],
  reply:          [[-2.5, -2.5,   -6,    -6,     -6,    -9,   -6], whole('(?:response|reply|respondent|collector|submission) ?id|s n')],
  aside:          [[-5,  -5,   -4,    -4,     -4,    -9,   -4], whole('age|gender|sex|(?:(?:tele)?phone|mobile)(?: number)?|ip address|status|progress|duration.*|finished|location l\\w+tude|distribution channel|(?:user|start) language|last page|seed|response type|network id|tags|year(?: group)?|(?:grand )?total|sum|mean|count')],
  ticks:          [[-5,  -5,    2,     0,     -4,    -3,   -4]],
  remark:         [[-5,  -5,   -5,    -4,     -4,    -9,   -4], among('why|reasons?|explain|comments?|notes|remarks?|consent|agree|anything|avoid|not|never|(?<!most.*|at )least|veto|exclud\\w+|unwanted|current|previous|last year|other text')],
  given:          [[3,    2,   -5,    -2,     -5,    -9,   -8], whole('(?:first|given) ?name|forename|vorname|prénom|voornaam')],
  family:         [[3,    2,   -5,    -2,     -5,    -9,   -8], whole('last|(?:last|family) ?name|surname|nachname|nom|achternaam|apellido|cognome|sobrenome')],
  person:         [[5,   -1,   -2,     0,     -5,    -9,   -1], whole(`(?:${PERSON})(?:s? (?:${NAME}|${CODE}))?`)],
  name:           [[6,    4,   -5,    -1,     -5,    -9,   -8], whole(NAME)],
  code:           [[4.6,  4,   -5,     0,     -4,    -9,   -4], whole(CODE)],
  address:        [[3.5,  1,   -4,    -1,     -5,    -9,   -8], among('e-?mail')],
  place:          [[0,    6,    1,     2,     -5,    -3,   -4], whole(`(?!places$)(?:${PLACE})(?: (?:${NAME}|${CODE}|title))?`)],
  class:          [[-2,   3,    0,     1,     -4,    -9,   -4], whole('class|form|section|cohort|room')],
  rank:           [[-5,  -5,    0,    -4,      3,    -9,   -2], whole('(?:(?:choice|preference|pref) )?(?:rank|ranking|order|position|rang)')],
  preference:     [[-5,  -5,    2,     1,      2,    -9,   -2], whole('(?:choice|preference|pref|priority|prio)(?: number| no| nr| priority)?')],
  fallback:       [[-3,  -3,    3,     0,     -3,    -3,   -3], whole('reserve|runner up|back ?up|alternat(?:e|ive)')],
  reserve:        [[-5,  -5,   -4,    -4,     -4,    -9,   -5], /\breserv(?!e (?:choice|option))|\bset aside\b/],
  'group-limit':  [[-5,  -5,   -4,    -4,     -4,    -9,    0], among(`(?:${GROUP}|staff) (?:.* )?(?:limit|max\\w*|cap\\w*|load|quota)|(?:limit|max\\w*|cap\\w*) (?:.* )?(?!group)(?:${GROUP})`)],
  minimum:        [[-5,  -5,   -4,    -4,     -4,    -9,   -5], among('m[ií]n(?:im\\S*)?|mindest\\S*|lower (?:bound|quota|limit)|at least|lb')],
  seats:          [[-5,  -5,   -4,    -4,     -4,    -9,    5], whole(`(?:(?:number|no|of|total|upper|${SEATS}) )*(?:${SEATS})(?: (?:number|no|of|total|students))*`)],
  size:           [[-5,  -5,   -4,    -4,     -4,    -9,    1], among('^(?:(?:group|team|party|family) )?size$|headcount|seats needed|number of (?:members|people|children)|members|gruppengröße|taille')],
  'some-seats':   [[-5,  -5,   -2,    -4,     -2,    -4,    4], among(`${SEATS}|at most|available|(?:how many|number of) (?:(?:${PLACE}|paper|review|session|club)s|activities|classes)`)],
  closable:       [[-5,  -5,   -4,    -4,     -4,    -9,   -5], among('closable|cancel\\w*|may close|can close|optional')],
  fixed:          [[-5,  -5,   -5,    -4,     -4,    -9,   -4], among('fixed|pre ?assigned|pre ?allocated|assigned|locked|pinned|guaranteed|placed by hand|fest')],
  category:       [[-5,  -5,   -5,    -4,     -4,    -9,   -4], among('categor\\S+|catégorie|kategorie|eligib\\w+|quota group')],
  apart:          [[-5,  -5,   -5,    -4,     -4,    -9,   -4], among('apart|separate from')],
  together:       [[-5,  -5,   -4,    -4,     -4,    -5,   -4], among('friends?|together|party')],
  slot:           [[-3,  -3,    0,     0,     -4,    -5,   -4], whole('(?:time ?)?slot|period|block|when|day and time')],
  score:          [[-5,  -5,   -4,    -4,      3,    -9,   -2], among(SCORE)],
  merit:          [[-5,  -5,   -4,    -4,      1,    -9,   -2], short(MERIT)],
  wish:           [[-3,  -3,    2,     2,      0,    -3,   -2]],
  priority:       [[-5,  -5,   -3,    -4,      1,    -9,   -2], short('rank|ranking|priority|merit|order|queue|lottery|rang|prioridad|priorité|distance')],
  group:          [[0,    2,    0,   1.5,     -4,    -5,   -4], short(`(?:${GROUP})s?`)],
  'some-name':    [[4,    3,   -3,     0,     -5,    -6,   -6], among('name|id')],
} satisfies Record<string, [points: number[], words?: RegExp]>;
export type Meaning = keyof typeof MEANINGS;

const WORDED = Object.entries<[number[], RegExp?]>(MEANINGS).flatMap(([meaning, [, words]]) =>
  words ? [{ meaning: meaning as Meaning, words }] : [],
);
/** These could as well be the names of places. */
const NO_LABELS: readonly Meaning[] = ['blank', 'unknown', 'numbered', 'nth-option', 'item', 'group'];

export interface Label {
  readonly text: string;
  readonly meaning: Meaning;
  /** Of "Site [2nd choice]": 2, and the words around that. */
  readonly place?: number;
  readonly stem?: string;
  /** Of "Rank them [East]". */
  readonly question?: string;
  readonly item?: string;
}

export function labelOf(text: string): Label {
  // Survey tools put a question's number before its words.
  const words = text.replace(/^(?:Q\d+[_.:] ?|\d+、|\d{4,}: )(?=\d*\p{L})/u, '');
  const [grid, ordinal] = [gridItemOf(text), ordinalOf(words)];
  return { text, meaning: meaningOf(words, grid), place: ordinal?.place, stem: ordinal?.stem.join(' '), ...grid };
}

function meaningOf(text: string, grid: ReturnType<typeof gridItemOf>): Meaning {
  if (text === '' || text === '#') return text ? 'reply' : 'blank';
  if (/^_\w+$/.test(text)) return 'aside';
  const own = grid?.item ?? text;
  const words = wordsOf(own.slice(0, 500).replace(/(?<=.)\([^()]*\)/g, ''));
  const worded = /^\d*$/.test(own) ? undefined : WORDED.find((each) => each.words.test(words.join(' ')))?.meaning;
  if (worded === 'remark' || worded === 'given' || (grid && /^(?:why|reason)|\bagree\b/i.test(grid.question)))
    return worded === 'given' ? worded : 'remark';
  // Forms often say so in brackets, which `words` lacks.
  if (TICKS.test(own)) return 'ticks';
  const stem = ordinalOf(own)?.stem;
  // "1 (best)" heads a choice, and "14 (Tides)" a place.
  if (/^\d+ \(/.test(own)) return 'numbered';
  if (stem && isNumberedChoice(own))
    return stem.length === 0 || stem.some((word) => PLAIN_CHOICE_WORD.test(word)) ? 'nth-choice' : 'nth-option';
  if (grid) {
    if (!stem && isNumberedChoice(grid.question)) return meaningOf(grid.question, undefined);
    if (stem?.length === 0 && isNumberedChoice(text)) return 'nth-option';
    if (wordsOf(grid.question).some((word) => isChoiceWord(word) || word === 'order')) return 'ranked-item';
    return stem?.length ? 'numbered' : 'item';
  }
  if (stem && /\d/.test(own)) return 'numbered';
  const isWish = words.some(isChoiceWord) && !['rank', 'preference', 'fixed'].includes(worded ?? '');
  if (isWish && worded !== 'priority') return 'wish';
  return worded ?? (stem ? 'numbered' : 'unknown');
}

export function priorOf({ meaning }: Label, use: Use): number {
  return MEANINGS[meaning][0][USES.indexOf(use)];
}

export function soundsLikeLabel({ meaning }: Label): boolean {
  return !NO_LABELS.includes(meaning);
}

/** Of an id such as "e.g. Jane Doe". */
export function isExample(id: string): boolean {
  return /^\(?(?:e\.g\.|z\. ?b\.|p\. ?e[jx]\.|(?:eg|example|sample|beispiel|exemple|ejemplo)(?:[:)]|$))|\(example\)$/i.test(
    id,
  );
}

/** Of an id such as "Total 1st choices". */
export function isTally(id: string): boolean {
  return /^(?:totals?|sum|summe|average|(?:count|number|no\.) of|anzahl) /i.test(id);
}

const REFUSING =
  /^(?:no(?: .*)?|n|nein|non|nee|never|false|conflict.*|veto|avoid|decline|dislike|un(?:available|willing|acceptable|able)|not .*|can(?:no|'?)t.*|nicht.*|✗|❌)$/;
/** Best first. */
const LADDER = [
  /^(?:eager|love.*|top.*|favou?rite|(?:very|strongly|highly|most) .*|high|ideal|best|\+\+|sehr gerne?)$/,
  /^(?:prefer\w*|want\w*|interested|willing|like(?: it)?|good|keen|\+|gerne?)$/,
  /^(?:available|ok|okay|fine|maybe|neutral|medium|acceptable|possible|somewhat.*|indifferent|vielleicht|peut-être|quizás)$/,
  /^(?:in a pinch|if (?:needed|necessary|need be)|low|reluctant\w*|last resort|notfalls)$/,
];

/** How much a word in a cell wants something, from 0. Infinity for a refusal, and nothing for a word that is not known. */
export function levelOf(word: string): number | undefined {
  if (REFUSING.test(fold(word))) return Infinity;
  const level = meansYes(word) ? 1 : LADDER.findIndex((words) => words.test(fold(word)));
  return level < 0 ? undefined : level;
}
