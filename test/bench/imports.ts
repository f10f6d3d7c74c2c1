/** Imports against csv-parse alone on the same text, and with no fields against the same with all of them. */
import { parse } from 'csv-parse/sync';
import { request } from 'undici';
import { writeForm } from '../../src/formats/form.ts';
import { admissions } from '../support/generators/instances.ts';
import { named, randomFrom } from '../support/generators/random.ts';
import { startServer } from '../support/server.ts';
import { header, median, peakMegabytes, ROUNDS, row, timed, WARM_UPS, wanted, whole } from './table.ts';

const LIST_LENGTH = 5;
/** These imports take seconds each. */
const [ASKING_WARM_UPS, ASKING_ROUNDS] = [1, 5];

const csv = (labels, lines) => [labels, ...lines].join('\n');

function filesOf(rowCount, hasRight, write = String, length = LIST_LENGTH) {
  const { left, right, capacities } = admissions(randomFrom(1), rowCount / length, rowCount / (40 * length), length);
  const rows = (lists) =>
    Object.entries(lists).flatMap(([id, list]) => list.map((each, at) => [write(id), write(each), at + 1]));
  return {
    left: csv('Student,School,Rank', rows(left)),
    ...(hasRight && { right: csv('School,Student,Rank', rows(right)) }),
    capacities: csv('School,Seats', Object.entries(capacities.right)),
  };
}

function matrices(applicantCount, placeCount) {
  const [random, applicants, places] = [randomFrom(1), named('s', applicantCount), named('p', placeCount)];
  const matrix = (valuesOf) =>
    csv(
      ['Student', ...places],
      applicants.map((id) => [id, ...valuesOf()]),
    );
  return {
    left: matrix(() => random.shuffled(places.map((_, at) => at + 1))),
    right: matrix(() => places.map(() => 1 + random.below(1000))),
  };
}

function survey(count) {
  const [random, rooms] = [randomFrom(1), named('Room ', count)];
  const questions = ['Respondent ID', 'Your name', 'Rank the rooms', ...rooms.slice(1).map(() => '')];
  const replies = named('Resident ', count).map((name, at) => [
    114_500_200_000 + at,
    name,
    ...random.shuffled(rooms.map((_, rank) => rank + 1)),
  ]);
  return { left: csv(questions, [['', 'Open-Ended Response', ...rooms], ...replies]) };
}

function formExport(count) {
  const random = randomFrom(1);
  const { left, capacities } = admissions(random, count, count / 40, LIST_LENGTH);
  const choices = Array.from({ length: LIST_LENGTH }, (_, at) => `Choice ${at + 1}`);
  const replies = Object.entries(left).map(([id, list], at) => [
    new Date(Date.UTC(2027, 0, 11, 8, at)).toISOString().slice(0, 19).replace('T', ' '),
    `${id}@example.edu`,
    `Student ${id}`,
    random.oneOf(['7A', '7B', '8A', '8B']),
    ...list,
    random.chance(10) ? '"No car, so somewhere near"' : '',
  ]);
  return {
    left: csv(['Timestamp', 'Email Address', 'Name', 'Class', ...choices, 'Comments'], replies),
    capacities: csv('School,Seats', Object.entries(capacities.right)),
  };
}

async function formOf(files, fields = {}) {
  const form = new FormData();
  for (const [field, text] of Object.entries(files)) form.append(field, new Blob([text]), `${field}.csv`);
  for (const [field, value] of Object.entries(fields)) form.append(field, value);
  const { contentType, body } = await writeForm(form);
  return { method: 'POST', headers: { 'content-type': contentType }, body };
}

async function post(server, form) {
  const response = await request(`${server.url}/v1/instances/import`, form);
  return { status: response.statusCode, text: await response.body.text() };
}

async function measure(files) {
  const form = await formOf(files);
  const [server, requests, parses] = [await startServer(), [], []];
  const send = async () => {
    const { status, text } = await post(server, form);
    if (status !== 200) throw new Error(text.slice(0, 300));
  };
  try {
    for (let round = 0; round < WARM_UPS + ROUNDS; round++) {
      globalThis.gc();
      requests.push(await timed(send));
      parses.push(await timed(() => Object.values(files).map((text) => parse(text))));
    }
    const [ours, alone] = [requests, parses].map((times) => median(times.slice(WARM_UPS)));
    return [
      (form.body.length / 1e6).toFixed(1),
      whole(ours),
      whole(alone),
      (ours / alone).toFixed(2),
      whole(peakMegabytes(server.pid)),
    ];
  } finally {
    await server.stop();
  }
}

/** `answers` are the fields that a person would be asked for. The import that they lead to gives the pinned ones. */
async function measureAsking(files, answers = {}) {
  const [server, asking] = [await startServer(), await formOf(files)];
  const megabytes = (asking.body.length / 1e6).toFixed(1);
  try {
    const { fields, code } = JSON.parse((await post(server, await formOf(files, answers))).text);
    if (!fields) return [megabytes, `refused: \`${code}\``, '', '', ''];
    const forms = [asking, await formOf(files, fields)];
    const times = forms.map(() => []);
    for (let round = 0; round < ASKING_WARM_UPS + ASKING_ROUNDS; round++) {
      for (const [at, form] of forms.entries()) {
        globalThis.gc();
        const send = async () => {
          const { status, text } = await post(server, form);
          if (status !== 200 && !(form === asking && JSON.parse(text).questions?.length))
            throw new Error(text.slice(0, 300));
        };
        times[at].push(await timed(send));
      }
    }
    const [asked, pinned] = times.map((each) => median(each.slice(ASKING_WARM_UPS)));
    return [megabytes, whole(asked), whole(pinned), (asked / pinned).toFixed(2), whole(peakMegabytes(server.pid))];
  } finally {
    await server.stop();
  }
}

async function againstPinnedFields() {
  header('Import', 'Body, MB', 'Asking, ms', 'With pinned fields, ms', 'Ratio', 'Peak, MB');
  const kinds = { leftLayout: 'ranks', leftRows: 'left', rightLayout: 'scores', rightRows: 'left' };
  row('Two matrices of 10,000 × 100', ...(await measureAsking(matrices(10_000, 100), kinds)));
  row(
    'A survey with two header rows, 260 × 260',
    ...(await measureAsking(survey(260), { leftLayout: 'ranks', leftIdColumn: 'B' })),
  );
  row('200,000 applications', ...(await measureAsking(filesOf(200_000, false))));
  row('A form export of 20,000 replies', ...(await measureAsking(formExport(20_000), { leftIdColumn: 'B' })));
  row('80,000 × 12 applications', ...(await measureAsking(filesOf(960_000, false, String, 12))));
}

async function againstParsing() {
  header('Import', 'Body, MB', 'Time, ms', 'csv-parse, ms', 'Ratio', 'Peak, MB');
  row('20,000 applications', ...(await measure(filesOf(20_000, false))));
  row('200,000 applications', ...(await measure(filesOf(200_000, false))));
  row('200,000, with ids in quotation marks', ...(await measure(filesOf(200_000, false, (id) => `"${id}"`))));
  row(
    '200,000, with commas in the ids',
    ...(await measure(filesOf(200_000, false, (id) => (id[0] === 'r' ? `"${id}, a"` : id)))),
  );
  row("200,000, and as many rows of the places' rankings", ...(await measure(filesOf(200_000, true))));
}

export async function imports() {
  if (wanted('import')) await againstParsing();
  if (wanted('import, asking')) await againstPinnedFields();
}
