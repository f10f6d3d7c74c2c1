/** The keys of these objects are agents or rules, so a further key is another result and not a new field. */
const KEYED_BY_DATA = /\/(instance|capacities|unused)\/(left|right)$|^(\/body)?\/rules(\/\w+)?$/;

const isObject = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);
const shown = (value) => JSON.stringify(value)?.slice(0, 200) ?? 'missing';

/** Lists each place where something recorded is gone or has another value. Objects may gain fields. */
export function breaksBetween(recorded, current, path = '') {
  if (Array.isArray(recorded) && Array.isArray(current) && recorded.length === current.length)
    return recorded.flatMap((item, index) => breaksBetween(item, current[index], `${path}/${index}`));
  if (isObject(recorded) && isObject(current)) {
    const keys = Object.keys(KEYED_BY_DATA.test(path) ? { ...recorded, ...current } : recorded);
    return keys.flatMap((key) => breaksBetween(recorded[key], current[key], `${path}/${key}`));
  }
  return recorded === current ? [] : [`${path} was ${shown(recorded)}, and is ${shown(current)}`];
}
