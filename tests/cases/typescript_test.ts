import { readCases } from "../support/case_file.ts";
import { playable, testCases } from "../support/case_runner.ts";
import { playTypeScript } from "../support/typescript_engine.ts";

testCases("TypeScript", playable(readCases(), "typescript"), playTypeScript);
