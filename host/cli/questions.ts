import { createInterface } from 'node:readline';

export interface Questions {
  /** Only a yes is a yes: an empty line and the end of the input are not. */
  confirm(question: string): Promise<boolean>;
  close(): void;
}

export function questionsOn(input: NodeJS.ReadStream, output: NodeJS.WriteStream): Questions {
  const reader = createInterface({ input, terminal: false });
  const answers = reader[Symbol.asyncIterator]();
  return {
    async confirm(question) {
      output.write(`${question} [y/N] `);
      const { value = '', done } = await answers.next();
      if (done || !input.isTTY) output.write('\n');
      return /^y(es)?$/i.test(value.trim());
    },
    close: () => reader.close(),
  };
}
