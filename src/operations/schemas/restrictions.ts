import Type, { type Static, type TObject } from 'typebox';
import { PairInput } from './matching.ts';

export const RESTRICTIONS = {
  forced: Type.Optional(
    Type.Array(PairInput, {
      description: 'Only stable matchings with all of these pairs count, once ties are broken.',
    }),
  ),
  forbidden: Type.Optional(
    Type.Array(PairInput, {
      description: 'Only stable matchings with none of these pairs count. A forbidden pair can still block.',
    }),
  ),
};
export type Restrictions = Static<TObject<typeof RESTRICTIONS>>;
