import { DECLARATION, MAIN_NAMESPACE } from './xml.ts';

interface Look {
  /** In points. */
  readonly size?: number;
  readonly isBold?: boolean;
  readonly colour?: string;
  readonly isFilled?: boolean;
  readonly isRuled?: boolean;
  readonly format?: number;
  readonly vertical?: 'center' | 'bottom';
}

/** Built-in formats. That for text keeps a cell text when it is edited, too. */
const FORMAT = { general: 0, percent: 9, text: 49 };
const COLOUR = {
  ink: 'FF000000',
  accent: 'FF1F3A5F',
  pale: 'FFE3EBF5',
  rule: 'FFD0D5DD',
  grey: 'FF555555',
  red: 'FFB42318',
};
export const BAR_COLOUR = 'FF8FB4DE';
export const BODY_SIZE = 11;

const LOOKS = {
  text: { isRuled: true },
  number: { isRuled: true, format: FORMAT.general },
  /** From 0 to 1, shown in per cent on a bar. */
  share: { isRuled: true, format: FORMAT.percent },
  alert: { isRuled: true, isBold: true, colour: COLOUR.red },
  header: { isBold: true, colour: COLOUR.accent, isFilled: true },
  title: { size: 20, isBold: true, colour: COLOUR.accent },
  heading: { size: 14, isBold: true, colour: COLOUR.accent, vertical: 'bottom' },
  note: { colour: COLOUR.grey },
} satisfies Record<string, Look>;

export type Style = keyof typeof LOOKS;

/** Style 0 is that of the cells that are not written. */
export const STYLE_INDEX = Object.fromEntries(Object.keys(LOOKS).map((name, at) => [name, at + 1])) as Record<
  Style,
  number
>;

export function fontSizeOf(style: Style): number {
  const look: Look = LOOKS[style];
  return look.size ?? BODY_SIZE;
}

function fontXml({ size = BODY_SIZE, isBold, colour = COLOUR.ink }: Look): string {
  return `<font>${isBold ? '<b/>' : ''}<sz val="${size}"/><color rgb="${colour}"/><name val="Calibri"/><family val="2"/></font>`;
}

function formatXml({ format = FORMAT.text, isFilled, isRuled, vertical = 'center' }: Look, at: number): string {
  return (
    `<xf numFmtId="${format}" fontId="${at + 1}" fillId="${isFilled ? 2 : 0}" borderId="${isRuled ? 1 : 0}" xfId="0" ` +
    'applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">' +
    `<alignment horizontal="left" vertical="${vertical}" wrapText="1"/></xf>`
  );
}

const list = (tag: string, items: readonly string[]): string =>
  `<${tag} count="${items.length}">${items.join('')}</${tag}>`;
const PLAIN = 'numFmtId="0" fontId="0" fillId="0" borderId="0"';

export const STYLES_XML = [
  `${DECLARATION}<styleSheet xmlns="${MAIN_NAMESPACE}">`,
  list('fonts', [{}, ...Object.values(LOOKS)].map(fontXml)),
  // Excel takes the first two fills to be these, whatever is written.
  list('fills', [
    '<fill><patternFill patternType="none"/></fill>',
    '<fill><patternFill patternType="gray125"/></fill>',
    `<fill><patternFill patternType="solid"><fgColor rgb="${COLOUR.pale}"/></patternFill></fill>`,
  ]),
  list('borders', [
    '<border><left/><right/><top/><bottom/><diagonal/></border>',
    `<border><left/><right/><top/><bottom style="thin"><color rgb="${COLOUR.rule}"/></bottom><diagonal/></border>`,
  ]),
  list('cellStyleXfs', [`<xf ${PLAIN}/>`]),
  list('cellXfs', [`<xf ${PLAIN} xfId="0"/>`, ...Object.values(LOOKS).map(formatXml)]),
  list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
  '</styleSheet>',
].join('');
