/** The keys of these objects are agents or rules, so a further key is another result and not a new field. */
const KEYED_BY_DATA = /\/(instance|capacities|unused)\/(left|right)$|^(\/body)?\/rules(\/\w+)?$/;

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const areOfFiles = (warnings) =>
  Array.isArray(warnings) && warnings.every((warning) => isObject(warning) && 'file' in warning);
const shown = (value) => JSON.stringify(value)?.slice(0, 200) ?? 'missing';

/** Lists each place where something recorded is gone or has another value. Objects may gain fields. */
export function breaksBetween(recorded, current, path = '') {
  if (path.endsWith('/warnings') && areOfFiles(recorded) && areOfFiles(current))
    return lostWarnings(recorded, current, path);
  if (Array.isArray(recorded) && Array.isArray(current) && recorded.length === current.length)
    return recorded.flatMap((item, index) => breaksBetween(item, current[index], `${path}/${index}`));
  if (isObject(recorded) && isObject(current)) {
    const keys = Object.keys(KEYED_BY_DATA.test(path) ? { ...recorded, ...current } : recorded);
    return keys.flatMap((key) => breaksBetween(recorded[key], current[key], `${path}/${key}`));
  }
  return recorded === current ? [] : [`${path} was ${shown(recorded)}, and is ${shown(current)}`];
}

/** An import may come to say more. All that it said must still be there, in the same order. */
function lostWarnings(recorded, current, path) {
  let next = 0;
  return recorded.flatMap((warning, index) => {
    const found = current.findIndex((each, at) => at >= next && breaksBetween(warning, each).length === 0);
    if (found < 0) return [`${path}/${index} was ${shown(warning)}, and is not in ${shown(current.slice(next))}`];
    next = found + 1;
    return [];
  });
}
