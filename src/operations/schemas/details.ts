import Type from 'typebox';
import { ById, Fields } from './basics.ts';

const OfSide = Type.Optional(ById(ById(Type.String()), { description: 'By id, and then by label.' }));

export const Details = Fields({ left: OfSide, right: OfSide }, { title: 'Details' });
