import { branchesOf, type SchemaNode } from './node.ts';

/** What a schema allows at a JSON Pointer, in any of its branches. Empty if it has no such place. */
export function schemasAt(root: SchemaNode, pointer: string): SchemaNode[] {
  const childOf = ({ properties = {}, items, additionalProperties }: SchemaNode, step: string): SchemaNode[] => {
    const child = Object.hasOwn(properties, step) ? properties[step] : (items ?? additionalProperties);
    return typeof child === 'object' ? branchesOf(child) : [];
  };
  const steps = pointer.split('/').slice(1);
  return steps.reduce((schemas, step) => schemas.flatMap((schema) => childOf(schema, step)), branchesOf(root));
}
