/** What an import mended or assumed. What may have cost someone a choice stands out, and the rest is folded away. */
import { wordsOf } from '../../../round/messages.ts';
import type { Imported } from '../../../round/service.ts';
import { Fragment, h, type VNode } from '../../preact.ts';

export function Warnings({ warnings }: Pick<Imported, 'warnings'>): VNode {
  const [checks, notes] = (['check', 'note'] as const).map((wanted) =>
    warnings.filter(({ weight }) => weight === wanted).map((warning) => <li>{wordsOf(warning)}</li>),
  );
  return (
    <>
      {checks.length > 0 && (
        <section class="card" aria-labelledby="checks">
          <h3 id="checks">Check before you go on</h3>
          <ul class="notice">{checks}</ul>
        </section>
      )}
      {notes.length > 0 && (
        <details>
          <summary>Small things that were tidied or passed over ({notes.length})</summary>
          <ul class="quiet">{notes}</ul>
        </details>
      )}
    </>
  );
}
