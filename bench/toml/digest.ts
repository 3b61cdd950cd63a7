/** Sums up TOML values in a way that is the same for the example's dates and for smol-toml's. */
import { createHash } from "node:crypto";

export function digest(results: unknown[]): string {
  const text = JSON.stringify(
    results,
    (_, value) => value?.kind === "offset date-time" ? new Date(value.text).toJSON() : value,
  );
  return createHash("sha256").update(text).digest("hex");
}
