/** Talking to the person at the command. All of it goes to standard error, which leaves standard output to results. */
import { createInterface } from 'node:readline';

const PROGRESS_MS = 250;

/** Users' text must not reach a terminal as control codes, nor turn a line round. */
export function harmless(text: string): string {
  return text.replace(/(?!\r\n)[^\P{Cc}\n\t]|[\u202a-\u202e\u2066-\u2069]/gu, '\ufffd');
}

export function tell(text: string): void {
  console.error(harmless(text));
}

export function canAsk(): boolean {
  return process.stdin.isTTY === true && process.stderr.isTTY === true;
}

/** The index of the option chosen. An empty line takes the first, if that is `isAssumed`. */
export async function choose(question: string, labels: readonly string[], isAssumed: boolean): Promise<number> {
  tell([`\n${question}`, ...labels.map((label, at) => `  ${at + 1}. ${label}`)].join('\n'));
  const prompt = `Choose 1 to ${labels.length}${isAssumed ? ' (1)' : ''}: `;
  const lines = createInterface({ input: process.stdin, output: process.stderr, prompt });
  try {
    lines.prompt();
    for await (const line of lines) {
      const index = line.trim() === '' && isAssumed ? 0 : Number(line) - 1;
      if (index in labels) return index;
      lines.prompt();
    }
  } finally {
    lines.close();
  }
  throw new Error('Stopped at a question. Nothing was written.');
}

export function withProgress<Result>(activity: string, running: Promise<Result>): Promise<Result> {
  if (!process.stderr.isTTY) return running;
  const start = performance.now();
  const show = (text: string): boolean => process.stderr.write(`\r\x1b[K${text}`);
  const timer = setInterval(
    () => show(`${activity}… ${Math.floor((performance.now() - start) / 1000)} s`),
    PROGRESS_MS,
  );
  show(`${activity}…`);
  return running.finally(() => {
    clearInterval(timer);
    show('');
  });
}
