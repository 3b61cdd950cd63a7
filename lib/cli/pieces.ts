/** Output of any size that comes in small pieces: it is neither held whole nor written with a system call for each. */
import { print } from "./terminal.ts";

const BATCH = 32 * 1024;

export function printInPieces<Result>(produce: (write: (piece: string) => void) => Result): Result {
  let batch = "";
  const result = produce((piece) => {
    batch += piece;
    if (batch.length < BATCH) return;
    print(batch);
    batch = "";
  });
  print(batch);
  return result;
}
