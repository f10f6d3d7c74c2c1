/**
 * Reduces an answer to what a program may rely on. Recordings hold this form, so it may gain parts but not change.
 * A list that may grow becomes an object, which the comparison lets gain keys.
 */

const PROSE_FIELDS = ['detail', 'title', 'explanation'];
const STRING_OR_NUMBER = /"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g;
/** A longer number may not survive as a double. */
const MOST_SAFE_DIGITS = 15;

const setOf = (names) => Object.fromEntries(names.map((name) => [name, true]));
const mapValues = (object, change) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]));
const captures = (text, pattern) => [...text.matchAll(pattern)].map(([, capture]) => capture);
const namesIn = (header) => setOf(captures(header.toLowerCase(), /(?:^|,) *([\w-]+)/g));
const isWorkbook = (text) => text.startsWith('PK') && text.includes('xl/workbook.xml');

const HEADERS = {
  'content-type': String,
  'content-encoding': String,
  'x-warnings': namesIn,
  'x-request-id': (id) => id.replace(/^[0-9a-f-]{36}$/, '(generated)'),
  'server-timing': namesIn,
  'retry-after': (seconds) => seconds.replace(/^\d+$/, '(seconds)'),
  'www-authenticate': String,
  'access-control-allow-origin': String,
  'access-control-allow-headers': namesIn,
  'access-control-allow-methods': namesIn,
  'access-control-expose-headers': namesIn,
};

export function contractOfHeaders(headers) {
  const present = Object.entries(HEADERS).filter(([name]) => name in headers);
  return Object.fromEntries(present.map(([name, reduce]) => [name, reduce(headers[name])]));
}

export function contractOfBody(path, contentType, text) {
  if (contentType.includes('json'))
    return path === '/openapi.json' ? contractOfOpenApi(JSON.parse(text)) : contractOfJson(text);
  if (path === '/metrics') return contractOfMetrics(text);
  if (contentType.includes('graphviz'))
    return { nodes: captures(text, /^ *(\d+) \[/gm).sort(), edges: captures(text, /^ *(\d+ -> \d+)/gm).sort() };
  if (contentType.includes('spreadsheetml')) return { isWorkbook: isWorkbook(text) };
  if (/svg|html/.test(contentType)) return { root: /<(svg|html)\b/.exec(text)?.[1] };
  return text;
}

function contractOfJson(text) {
  const withAllDigits = text.replace(STRING_OR_NUMBER, (token) =>
    token[0] !== '"' && token.length > MOST_SAFE_DIGITS ? `{"digits":"${token}"}` : token,
  );
  return JSON.parse(withAllDigits, (key, value) => {
    if (key === 'questions' && value[0]?.options) return contractOfQuestion(value[0]);
    return PROSE_FIELDS.includes(key) && typeof value === 'string' ? '(prose)' : value;
  });
}

/** What is asked may change, so only the form of a question is kept. */
function contractOfQuestion(question) {
  const typesIn = (object) => mapValues(object, (value) => typeof value);
  return { ...typesIn(question), options: typesIn(question.options[0]) };
}

/** What a command prints or writes comes with no media type. */
export function contractOfOutput(text) {
  if (isWorkbook(text)) return { isWorkbook: true };
  return text.startsWith('{') ? contractOfJson(text) : text;
}

function contractOfOpenApi({ paths, components: { schemas } }) {
  const resolved = (schema) => (schema.$ref ? schemas[schema.$ref.split('/').pop()] : schema);
  const fieldsOf = (schema) => mapValues(resolved(schema).properties, (field) => setOf(resolved(field).enum ?? []));
  const contractOfOperation = ({ operationId, requestBody, responses }) => ({
    operationId,
    takes: mapValues(requestBody?.content ?? {}, ({ schema }) => fieldsOf(schema)),
    gives: setOf(Object.keys(responses[200].content)),
  });
  return {
    paths: mapValues(paths, (methods) => mapValues(methods, contractOfOperation)),
    problem: fieldsOf(schemas.Problem),
  };
}

/** Node's own metrics vary with its version, so only the service's are kept. */
function contractOfMetrics(text) {
  const metrics = [...text.matchAll(/^# TYPE (stable_lattice_\w+) (\w+)/gm)].map(([, name, type]) => {
    const labels = captures(text, new RegExp(`^${name}(?:_bucket)?\\{(.*)\\}`, 'gm')).join();
    return [name, { type, labels: setOf(captures(labels, /(\w+)="/g)) }];
  });
  return Object.fromEntries(metrics);
}

export function contractOfCommand({ status, stdout, stderr }) {
  const defaults = [...stdout.matchAll(/^ +([A-Z_]+) .*\((.*)\)$/gm)].map(([, variable, fallback]) => [
    variable,
    variable === 'WORKERS' ? fallback.replace(/^\d+$/, '(CPUs)') : fallback,
  ]);
  return {
    status,
    printsVersion: /^\d+\.\d+\.\d+\S*\n$/.test(stdout),
    flags: setOf(captures(stdout, /(--[a-z-]+)/g)),
    defaults: Object.fromEntries(defaults),
    refused: setOf(captures(stderr, /^(?:stable-lattice: )?([A-Z_]{4,}) /gm)),
  };
}
