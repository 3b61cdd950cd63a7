import { readCases } from "../support/case_file.ts";
import { playable, testCases } from "../support/case_runner.ts";
import { playJavaScript } from "../support/typescript_engine.ts";

// The engine is that of TypeScript, so a share of the cases will do. `CASES` plays all that it picks.
const cases = playable(readCases(), "typescript")
  .filter(({ name }, index) => index % 3 === 0 || name.startsWith("syntax_tree") || Deno.env.has("CASES"));

testCases("JavaScript", cases, playJavaScript);
