import type { Question } from './service.ts';

/**
 * Whether an import's question is about a column that looks like a rule. Its first option is "no", which nobody should
 * get by not noticing it.
 */
export function offersRule({ options }: Question): boolean {
  return Object.entries(options[0].fields).every(
    ([field, value]) => /Columns?$/.test(field) && !/(Id|Choice|[cC]apacities)Columns?$/.test(field) && value === '-',
  );
}
