/** The exit statuses, and the one line that the user reads when a command cannot go on. */
import { printable } from "../format_diagnostic.ts";
import { printError, StreamError } from "./terminal.ts";

/** A larger one is worse, so the status of several files is the largest of theirs. */
export const Status = { done: 0, errors: 1, trouble: 2 } as const;
export type Status = (typeof Status)[keyof typeof Status];

/** Trouble outside the grammar, such as a file that cannot be read. The message is ready for the user. */
export class Failure extends Error {}

/** A wrong command line; the command's usage follows the message. */
export class UsageError extends Failure {}

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file",
  EISDIR: "it is a folder",
  ENOTDIR: "a part of the path is not a folder",
  EEXIST: "a part of the path is not a folder",
  EACCES: "permission denied",
  EPERM: "permission denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EPIPE: "the pipe was closed",
};

/** Runs a step on files, and rewords the system's complaint as "cannot `action`: reason". */
export function attempt<Result>(action: string, step: () => Result): Result {
  try {
    return step();
  } catch (error) {
    if (error instanceof Failure) throw error;
    throw new Failure(`cannot ${action}: ${reasonFor(error)}`);
  }
}

/** Does the work for each file even after one has failed, and gives the worst status. */
export async function forEach(files: readonly string[], work: (file: string) => Promise<Status>): Promise<Status> {
  let worst: Status = Status.done;
  for (const file of files) {
    const status = await work(file).catch((error: unknown) => {
      if (error instanceof Failure && !(error instanceof UsageError)) return complain(error);
      throw error;
    });
    if (status > worst) worst = status;
  }
  return worst;
}

export function complain(error: unknown): Status {
  printError(`ag: ${printable(describe(error))}\n`);
  return Status.trouble;
}

function describe(error: unknown): string {
  if (error instanceof Failure) return error.message;
  if (error instanceof StreamError) return `cannot write to standard output: ${reasonFor(error.cause)}`;
  if (error instanceof Deno.errors.NotCapable) return `cannot use files: ${reasonFor(error)}`;
  return `internal error, please report it together with the grammar: ${error}`;
}

function reasonFor(error: unknown): string {
  const { code, message } = error as { code?: string; message: string };
  if (error instanceof Deno.errors.NotCapable) {
    return message.startsWith("Requires all access")
      ? "Deno keeps programs away from it; use an ordinary file"
      : 'Deno did not allow it; add --allow-read --allow-write after "deno run"';
  }
  const reason = REASONS[code ?? ""] ?? message.replace(/\.? \(os error.*/s, "");
  return reason.charAt(0).toLowerCase() + reason.slice(1);
}
