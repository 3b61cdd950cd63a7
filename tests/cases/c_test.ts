import { compilersAreMissing, CPP_COMPILERS } from "../support/c_compilers.ts";
import { playC } from "../support/c_engine.ts";
import { readCases } from "../support/case_file.ts";
import { playable, testCases } from "../support/case_runner.ts";

const cases = playable(readCases(), "c");
const needsCpp = ({ only }) => only.includes("c++");

testCases("C", cases.filter((testCase) => !needsCpp(testCase)), playC, { ignore: compilersAreMissing });
testCases("C", cases.filter(needsCpp), playC, { ignore: CPP_COMPILERS.length === 0 });
