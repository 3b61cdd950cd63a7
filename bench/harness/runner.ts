/**
 * The process that times one TypeScript parser, as compare.ts describes it.
 * Arguments: a module that exports `parse`, a module that exports `digest`, and the input files.
 */
import process from "node:process";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

const [parserPath = "", digestPath = "", ...paths] = Deno.args;
const { parse }: { parse: (text: string) => unknown } = await import(pathToFileURL(parserPath).href);
const { digest }: { digest: (results: unknown[]) => string } = await import(pathToFileURL(digestPath).href);
const texts = paths.map((path) => Deno.readTextFileSync(path));

/** Held, so that no compiler may take the work for useless. */
const results: unknown[] = [];

function parseAll(): void {
  results.length = 0;
  for (const text of texts) results.push(parse(text));
}

try {
  parseAll();
} catch {
  console.log("rejected");
  Deno.exit();
}
console.log(digest(results));

for await (const line of createInterface({ input: process.stdin })) {
  const start = performance.now();
  let count = 0;
  let elapsed: number;
  do {
    parseAll();
    count++;
    elapsed = performance.now() - start;
  } while (elapsed < Number(line));
  console.log(String(elapsed / count));
}
