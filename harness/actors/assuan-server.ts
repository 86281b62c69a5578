import { createInterface } from 'node:readline';

/** The lines of an answer, the last being `OK` or `ERR`. `inquire` asks the client for data. */
export type Handler = (
  command: string,
  argument: string,
  inquire: (what: string) => Promise<string>,
) => Promise<string[]>;

/** Speaks Assuan on stdin and stdout, until the client hangs up. */
export async function serveAssuan(handle: Handler): Promise<void> {
  const input = createInterface({ input: process.stdin });
  input.once('close', () => setImmediate(() => process.exit()));
  const lines = input[Symbol.asyncIterator]();
  const say = (answer: string[]): boolean => process.stdout.write(`${answer.join('\n')}\n`);
  const inquire = async (what: string): Promise<string> => {
    say([`INQUIRE ${what}`]);
    let data = '';
    for (let line = await lines.next(); line.value?.startsWith('D '); line = await lines.next())
      data += line.value.slice(2);
    return data;
  };

  say(['OK Pleased to meet you']);
  for await (const line of lines) {
    const [command = '', ...words] = line.split(' ');
    say(command === 'BYE' ? ['OK'] : await handle(command, words.join(' '), inquire));
    if (command === 'BYE') process.exit();
  }
}

const ERROR_SOURCES = { pinentry: 5, scdaemon: 6 };

export function refusal(source: keyof typeof ERROR_SOURCES, code: number): string[] {
  return [`ERR ${(ERROR_SOURCES[source] << 24) + code} scripted`];
}
