/** Made-up TOML files, which are the same in every run. */
import { createRandom, type Random } from "../../lib/random.ts";

const SYLLABLES = ["ser", "de", "to", "kio", "rand", "core", "sys", "win", "macro", "util", "hash", "log", "io", "-"];

function nameOf(random: Random): string {
  return `x${Array.from({ length: 2 + random.below(3) }, () => SYLLABLES[random.below(SYLLABLES.length)]).join("")}`;
}

function repeated(bytes: number, entry: (random: Random, number: number) => string): string {
  const random = createRandom(1);
  let text = "# This file is generated.\nversion = 4\n";
  for (let number = 0; text.length < bytes; number++) text += `\n${entry(random, number)}`;
  return text;
}

/** In the form of Cargo.lock: nothing but strings. */
export function lockFile(bytes: number): string {
  return repeated(bytes, (random) => {
    const dependencies = Array.from({ length: random.below(9) }, () => ` "${nameOf(random)}",\n`).join("");
    return `[[package]]
name = "${nameOf(random)}"
version = "${random.below(3)}.${random.below(30)}.${random.below(20)}"
source = "registry+https://example.org/packages/index"
checksum = "${Array.from({ length: 64 }, () => random.below(16).toString(16)).join("")}"
${dependencies && `dependencies = [\n${dependencies}]\n`}`;
  });
}

/** Every kind of value, in short lines. */
export function settingsFile(bytes: number): string {
  return repeated(bytes, (random, number) =>
    `[servers.host${number}] # ${nameOf(random)}
name = '${nameOf(random)}'
port = ${random.below(65536)}
load = ${random.below(10)}.${random.below(1000)}
enabled = ${random.below(2) === 0}
started = 20${10 + random.below(20)}-0${1 + random.below(9)}-${10 + random.below(18)}T10:11:12Z
limits = { files = ${random.below(5000)}, memory = "${random.below(64)} GB" }
retry.delays = [${Array.from({ length: 1 + random.below(5) }, () => random.below(300)).join(", ")}]
`);
}
