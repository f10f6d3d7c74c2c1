/** For a request that went to the wrong route. The right one is found from the operations' paths and schemas. */
import { exampleOf, placeOfField, wordsOf } from '../formats/schema/examples.ts';
import type { Signposts } from '../formats/schema/faults.ts';
import { nodeOf } from '../formats/schema/node.ts';
import { schemasAt } from '../formats/schema/paths.ts';
import { Suggester } from '../formats/text/suggest.ts';
import { quoted } from '../formats/text/wording.ts';
import { OPERATIONS } from './index.ts';
import type { Operation } from './operation.ts';

const MOST_ROUTES = 3;

/** What no schema can tell: a field or word of the lattice, and the one that comes nearest to it in a market. */
const COUNTERPARTS = [
  ['forced', 'fixed'],
  ['generous', 'left-generous'],
  ['rank-maximal', 'left-profile'],
];

export function signpostsFrom(own: Operation): Signposts {
  const root = nodeOf(own.request);
  const others = OPERATIONS.filter((other) => other !== own && other.requestType === own.requestType);
  /** Those that share the most fields with this route come first. */
  const takenBy = (takes: (other: Operation) => boolean): string => {
    const shared = (other: Operation): number =>
      fieldsOf(other).filter((field) => fieldsOf(own).includes(field)).length;
    const routes = others.filter(takes).sort((a, b) => shared(b) - shared(a));
    const named = routes.slice(0, MOST_ROUTES).map(({ path }) => path);
    return named.length > 0 ? ` It is for ${named.join(' or ')}.` : '';
  };
  return {
    forField(pointer, name): string {
      const home = placeOfField(root, counterpartOf(name) ?? '');
      const nearest = home ? ` The nearest here is ${home.pointer}, such as ${exampleOf(home.schema)}.` : '';
      const has = ({ request }: Operation): boolean =>
        schemasAt(nodeOf(request), pointer).some(({ properties = {} }) => Object.hasOwn(properties, name));
      return takenBy(has) + nearest;
    },
    forWord(pointer, word): string {
      const allows = ({ request }: Operation, wanted: string): boolean =>
        schemasAt(nodeOf(request), pointer).flatMap(wordsOf).includes(wanted);
      const counterpart = counterpartOf(word);
      const nearest = counterpart && allows(own, counterpart) ? ` The nearest here is ${quoted(counterpart)}.` : '';
      return takenBy((other) => allows(other, word)) + nearest;
    },
    forMissing(pointer, name): string {
      const namesake = routesNamed(nameOf(own.path)).find((other) => !fieldsOf(other).includes(name));
      return namesake && pointer === '' ? ` Or did you mean ${withSummary(namesake)}?` : '';
    },
  };
}

/** A question to append to a 404, or nothing. The last part of a path says more than the group before it. */
export function hintForPath(path: string): string {
  const name = new Suggester(OPERATIONS.map((operation) => nameOf(operation.path))).nearest(nameOf(path));
  const routes = name === undefined ? [] : routesNamed(name);
  if (routes.length > 1) return ` Did you mean ${routes.map(withSummary).join(' or ')}?`;
  if (routes.length === 1) return ` Did you mean ${quoted(routes[0].path)}?`;
  return new Suggester(OPERATIONS.map((operation) => operation.path)).hint(path);
}

function counterpartOf(name: string): string | undefined {
  return COUNTERPARTS.find((names) => names.includes(name))?.find((other) => other !== name);
}

function fieldsOf({ request }: Operation): string[] {
  return Object.keys(request.properties);
}

function nameOf(path: string): string {
  return path.split('/').findLast((part) => part !== '') ?? '';
}

function routesNamed(name: string): Operation[] {
  return OPERATIONS.filter(({ path }) => nameOf(path) === name);
}

function withSummary({ path, summary }: Operation): string {
  return `${quoted(path)} (${summary[0].toLowerCase()}${summary.slice(1)})`;
}
