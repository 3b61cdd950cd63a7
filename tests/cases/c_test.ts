import { compilersAreMissing } from "../support/c_compilers.ts";
import { playC } from "../support/c_engine.ts";
import { readCases } from "../support/case_file.ts";
import { playable, testCases } from "../support/case_runner.ts";

testCases("C", playable(readCases(), "c"), playC, { ignore: compilersAreMissing });
