/** Standard output and standard error. Writes are synchronous, so the two keep their order and none is lost on exit. */

/** Standard output takes no more. It ends the whole command, where trouble with one file ends only that file. */
export class StreamError extends Error {}

const encoder = new TextEncoder();

export function print(output: string | Uint8Array): void {
  try {
    writeAll(Deno.stdout, typeof output === "string" ? encoder.encode(output) : output);
  } catch (cause) {
    throw new StreamError("standard output", { cause });
  }
}

export function printError(text: string): void {
  try {
    writeAll(Deno.stderr, encoder.encode(text));
  } catch {
    // There is nowhere left to say so, and the exit status still tells the outcome.
  }
}

/** `Deno.noColor` reflects NO_COLOR without permission to read the environment. */
export function errorsHaveColor(): boolean {
  return !Deno.noColor && Deno.stderr.isTerminal();
}

export function count(amount: number, noun: string, plural = `${noun}s`): string {
  return `${amount} ${amount === 1 ? noun : plural}`;
}

function writeAll(stream: { writeSync(bytes: Uint8Array): number }, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length;) written += stream.writeSync(bytes.subarray(written));
}
