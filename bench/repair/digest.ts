/** Sums up trees of any shape, for comparing two parsers of one grammar. */
import { createHash } from "node:crypto";

export function digest(results: unknown[]): string {
  return createHash("sha256").update(JSON.stringify(results)).digest("hex");
}
