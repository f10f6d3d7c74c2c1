/** The editor's settings for a file as a whole. */
import { Select, TextBox, Tick, toggled } from '../parts/controls.tsx';
import { Fragment, h, type VNode } from '../preact.ts';
import { NONE } from './mapping/letters.ts';
import { type Mapping, type View, valueColumns } from './mapping/mapping.ts';

export interface Editing {
  readonly mapping: Mapping;
  change(changes: Partial<Mapping>): void;
}

const { entries } = Object;

const SEPARATORS = {
  comma: 'Commas',
  semicolon: 'Semicolons',
  tab: 'Tabs',
  bar: 'Bars |',
  space: 'Spaces',
  colon: 'A colon, then commas',
  none: 'Nothing',
};
const ENCODINGS = {
  'windows-1252': 'Western European',
  macintosh: 'Western European, from a Mac',
  'windows-1250': 'Central European',
  'windows-1257': 'Baltic',
  'windows-1254': 'Turkish',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
};
const HEADERS = {
  'one-row': 'One row',
  'two-rows': 'Two rows',
  'no-corner': 'One row, with none over the names',
  none: 'None',
};
const KINDS = {
  totals: 'Totals',
  comments: 'Comments, such as “# draft”',
  headings: 'Headings between rows',
  footer: 'Notes under a gap at the end',
};
const LAYOUTS = {
  lists: 'A name, then its choices',
  grid: 'A grid of numbers, words or ticks',
  long: 'A row for each single choice',
};
const SIDES = { left: 'Applicants', right: 'Places' };
const VALUES = { ranks: 'Ranks: lowest is best', scores: 'Scores: highest is best', grades: 'Words or ticks' };
const ZEROS = { zero: 'Not wanted', 'zero-or-less': 'Not wanted, as is less than 0', empty: 'A number like any other' };
const LABELS = { '': 'Find out', whole: 'The whole heading', items: 'Its end, as in “Rank them [Art]”' };
const SPLITS = {
  [NONE]: 'Nothing: one choice a cell',
  comma: 'Commas',
  semicolon: 'Semicolons',
  space: 'Spaces',
  line: 'New lines',
  arrow: 'Arrows >',
  bar: 'Bars |',
  other: 'Another character',
};

/** `sheets` are those to choose from, among which an empty name is none. */
export function ViewSettings({
  mapping: { slot, sheet, separator, encoding, isTurned },
  sheets,
  look,
}: {
  mapping: Mapping;
  sheets: readonly string[];
  look(view: Partial<View>): void;
}): VNode {
  const isWorkbook = sheets.length > 0;
  return (
    <div class="fields">
      {isWorkbook ? (
        <Select
          label="Sheet"
          value={sheet}
          options={sheets.map((name) => [name, name || 'None'])}
          set={(name) => look({ sheet: name })}
        />
      ) : (
        <Select
          label="Between cells"
          value={separator}
          options={entries({ ...(!separator && { '': 'Find out' }), ...SEPARATORS })}
          set={(name) => look({ separator: name })}
        />
      )}
      {encoding && (
        <Select label="Alphabet" value={encoding} options={entries(ENCODINGS)} set={(to) => look({ encoding: to })} />
      )}
      {slot !== 'people' && (sheet || !isWorkbook) && (
        <Tick label="Swap rows and columns" value={isTurned} set={(to) => look({ isTurned: to })} />
      )}
    </div>
  );
}

export function RowSettings({ mapping, change }: Editing): VNode {
  const { header, topRow, skippedRows, seatsRow, filledDown, layout } = mapping;
  return (
    <div class="fields">
      <Select label="Headings" value={header} options={entries(HEADERS)} set={(to) => change({ header: to })} />
      <TextBox
        label={header === 'none' ? 'First row to read' : 'Headings are in row'}
        value={topRow}
        set={(to) => change({ topRow: to })}
      />
      <TextBox label="Rows to leave out" value={skippedRows} set={(to) => change({ skippedRows: to })} />
      <TextBox label="Columns to fill down" value={filledDown} set={(to) => change({ filledDown: to })} />
      {layout === 'grid' && (
        <TextBox label="Row of seats, if any" value={seatsRow} set={(to) => change({ seatsRow: to })} />
      )}
    </div>
  );
}

export function SkippedKinds({ mapping: { skippedKinds }, change }: Editing): VNode {
  const set = (kind: string, isSkipped: boolean): void =>
    change({ skippedKinds: toggled(skippedKinds, kind, isSkipped) });
  return (
    <fieldset class="fields">
      <legend>Also leave out, anywhere in the file</legend>
      {entries(KINDS).map(([kind, label]) => (
        <Tick key={kind} label={label} value={skippedKinds.includes(kind)} set={(to) => set(kind, to)} />
      ))}
    </fieldset>
  );
}

export function LayoutSettings({ mapping, change }: Editing): VNode {
  const { layout, rowsAre, values, unacceptable, labels, header } = mapping;
  const hasValues = layout === 'grid' || valueColumns(mapping).length > 0;
  return (
    <div class="fields">
      <Select label="Layout" value={layout} options={entries(LAYOUTS)} set={(to) => change({ layout: to })} />
      {layout === 'lists' ? (
        <ListSettings mapping={mapping} change={change} />
      ) : (
        <>
          <Select
            label="The names are of"
            value={rowsAre}
            options={entries(SIDES)}
            set={(to) => change({ rowsAre: to })}
          />
          <Select
            label="Wishes are given as"
            value={values}
            options={entries(VALUES)}
            set={(to) => change({ values: to })}
          />
        </>
      )}
      {hasValues && values !== 'grades' && (
        <Select
          label="0 means"
          value={unacceptable}
          options={entries(ZEROS)}
          set={(to) => change({ unacceptable: to })}
        />
      )}
      {layout === 'grid' && header !== 'none' && (
        <Select
          label={`${rowsAre === 'left' ? 'A place' : 'An applicant'} is named by`}
          value={labels}
          options={entries(LABELS)}
          set={(to) => change({ labels: to })}
        />
      )}
    </div>
  );
}

function ListSettings({ mapping: { split, padding, isTied }, change }: Editing): VNode {
  const isOther = !(split in SPLITS);
  return (
    <>
      <Select
        label="Between choices in one cell"
        value={isOther ? 'other' : split}
        options={entries(SPLITS)}
        set={(to) => change({ split: to === 'other' ? '' : to })}
      />
      {isOther && <TextBox label="The character" maxLength={1} value={split} set={(to) => change({ split: to })} />}
      <TextBox label="No choice is written as" value={padding} set={(to) => change({ padding: to })} />
      <Tick label="Tick boxes: all choices are equal" value={isTied} set={(to) => change({ isTied: to })} />
    </>
  );
}
