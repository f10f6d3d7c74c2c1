/**
 * Dresses a known market in files, as people and their tools write them. A dressing is a value with:
 *
 * - `name`, and perhaps a `group`, of which a file wears just one;
 * - `weight`: its share of its group, or else its chance in a hundred. That is for the applicants' file, and `roles` can
 *   give one for each file instead;
 * - `traits`, which it gives the file, and `fits`, which sees those of the dressings before it;
 * - any of the steps `market`, `replies`, `table`, `header` and `grid`, which run in that order.
 */
import { letterOf } from '../../../src/formats/column-letters.ts';
import { randomFrom } from '../generators/random.ts';
import { counting, marketOf } from './market.ts';
import { SETS } from './sets.ts';

const SHARED_TRAITS = ['words', 'language', 'isWestern', 'key', 'placesAreWords', 'placesAreNumbers', 'others'];
const LABEL_OF_KEY = {
  name: 'name',
  filed: 'name',
  email: 'email',
  number: 'number',
  code: 'number',
  serial: 'number',
};
const MOST_DRAWS = 100_000;

function outfitOf(random, dressings, role, shared, wanted) {
  const worn = [];
  const traits = { ...shared, role, has: (name) => worn.some((each) => each.name === name) };
  const weightOf = (each) => (each.roles ?? { left: each.weight })[role] ?? 0;
  for (const group of new Set(dressings.map((each) => each.group ?? each))) {
    const fitting = dressings.filter(
      (each) => (each.group ?? each) === group && weightOf(each) > 0 && (!each.fits || each.fits(traits)),
    );
    const whole = group.name ? 100 : fitting.reduce((sum, each) => sum + weightOf(each), 0);
    let [rest, chosen] = [(random.below(10_000) / 10_000) * whole, fitting.find((each) => each === wanted)];
    for (const each of fitting) {
      rest -= weightOf(each);
      if (rest < 0) chosen ??= each;
    }
    if (chosen) worn.push(chosen);
    Object.assign(traits, chosen?.traits);
  }
  return { worn, traits };
}

function outfitsOf(random, dressings, wanted) {
  for (let draw = 0; draw < MOST_DRAWS; draw++) {
    const left = outfitOf(random, dressings, 'left', {}, wanted);
    const shared = Object.fromEntries(SHARED_TRAITS.map((name) => [name, left.traits[name]]));
    const outfits = [left, ...left.traits.others.map((role) => outfitOf(random, dressings, role, shared, wanted))];
    if (!wanted || outfits.some(({ worn }) => worn.includes(wanted))) return outfits;
  }
  throw new Error(`Nothing fits "${wanted.name}".`);
}

function fileOf(random, market, { worn, traits }, word) {
  const { role, key } = traits;
  const [agents, others] = role === 'left' ? [market.applicants, market.places] : [market.places, market.applicants];
  const labels = [word(LABEL_OF_KEY[key]), word('place')];
  const [label, labelOfOthers] = role === 'left' ? labels : labels.reverse();
  const file = {
    ...{ role, random, traits, word, market, others, labelOfOthers },
    records: agents.map((agent) => ({ agent, list: agent.list })),
    columns: [{ label, role: 'id', key: role === 'left' ? key : 'place', cell: ({ agent }) => agent.id }],
    ...{ fields: {}, commonFields: {}, skipped: [], above: [], below: [], labelRow: 0 },
  };
  for (const step of ['replies', 'table', 'header']) for (const dressing of worn) dressing[step]?.(file);
  file.header ??= [file.columns.map((column) => column.label)];
  file.body = file.records.map((record, at) => file.columns.map(({ cell }) => cell(record, at)));
  file.details = detailsOf(file);
  for (const dressing of worn) dressing.grid?.(file);
  const table = [...file.header, ...file.body];
  const isTransposed = traits.shape === 'down' || traits.shape === 'across';
  const turned = () => counting(file.columns.length).map((at) => table.map((cells) => cells[at]));
  file.rows = [...file.above, ...(isTransposed ? turned() : table), ...file.below];
  file.content = traits.write(file.rows, file);
  return file;
}

/** By agent, the cells of its last row that say who it is, and not what it wants. */
function detailsOf({ columns, records, body }) {
  const isDetail = (_, at) => !['choice', 'value'].includes(columns[at].role);
  return new Map(records.map(({ agent }, at) => [agent, body[at].filter(isDetail)]));
}

/** The fields that say how the file is meant. */
function fieldsOf({ role, traits, columns, fields, commonFields, header, above, labelRow, skipped }) {
  const letters = (...roles) =>
    roles.flatMap((each) =>
      columns
        .filter((column) => column.role === each)
        .sort((a, b) => (a.part ?? a.place ?? 0) - (b.part ?? b.place ?? 0))
        .map((column) => letterOf(columns.indexOf(column))),
    );
  const top = String(traits.shape === 'across' ? 1 : above.length + labelRow + 1);
  const own = {
    ...(header.length > 0
      ? { Header: 'yes', HeaderRow: top, HeaderShape: 'one-row' }
      : { Header: 'no', FirstRow: top }),
    Skip: skipped.join(',') || '-',
    IdColumn: letters('id').join(','),
    ...(role === 'capacities'
      ? { Column: letters('seats')[0] }
      : {
          ChoiceColumns: letters('choice', 'value').join(','),
          TimeColumn: letters('time')[0] ?? '-',
          SeatsColumn: letters('seats')[0] ?? '-',
        }),
    ...fields,
  };
  return { ...Object.fromEntries(Object.entries(own).map(([name, value]) => [role + name, value])), ...commonFields };
}

/** One case, which depends only on the arguments. It wears the dressing named `wearing`, if there is one. */
export function dressed(seed, number, { set = 'first', wearing = undefined } = {}) {
  const random = randomFrom(seed * 100_003 + number);
  const { dressings, own } = SETS[set];
  const wanted = wearing ? dressings.find(({ name }) => name === wearing) : own?.[number % own.length];
  const outfits = outfitsOf(random, dressings, wanted);
  const traitsOf = (role) => outfits.find(({ traits }) => traits.role === role)?.traits;
  const market = marketOf(random, traitsOf('left'), traitsOf('right'));
  for (const { worn } of outfits) for (const dressing of worn) dressing.market?.(market, random);
  const words = Object.entries(traitsOf('left').words).map(([name, all]) => [name, random.oneOf(all)]);
  const word = (name) => words.find(([each]) => each === name)[1];
  const files = outfits.map((outfit) => fileOf(random, market, outfit, word));
  const byRole = (part) => Object.fromEntries(files.map((file) => [file.role, file[part]]));
  const hasSeats = files.some(
    ({ role, columns }) => role === 'capacities' || columns.some((each) => each.role === 'seats'),
  );
  return {
    dressings: outfits.flatMap(({ worn, traits: { role } }) =>
      worn.map(({ name }) => (role === 'left' ? name : `${role}:${name}`)),
    ),
    files: byRole('content'),
    rows: byRole('rows'),
    fields: Object.assign({}, ...files.map(fieldsOf)),
    truth: {
      ...market,
      names: market.applicants.map((applicant) => [applicant.id, ...(files[0].details.get(applicant) ?? [])]),
      hasRankings: Boolean(traitsOf('right')),
      hasSeats,
    },
  };
}
