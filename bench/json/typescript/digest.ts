/** Sums up JSON values, so that two processes can tell whether theirs are equal. */
import { createHash } from "node:crypto";

export function digest(results: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(results)).digest("hex");
}
