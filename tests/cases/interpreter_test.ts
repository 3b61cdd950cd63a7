import { readCases } from "../support/case_file.ts";
import { testCases } from "../support/case_runner.ts";
import { interpretable, playInterpreter } from "../support/interpreter_engine.ts";

testCases("interpreter", interpretable(readCases()), playInterpreter);
