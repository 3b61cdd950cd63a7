/** Plays cases on the interpreter, once for each target's view of the grammar. */
import { createInterpreter } from "../../lib/run/interpreter.ts";
import { bytesOf, mentions, targetsOf } from "./case_file.ts";
import { automatonOf, playable } from "./case_runner.ts";

/** What lets code steer a parse or report on it, and limits that only a generated parser has. */
const STEERING = [
  "$reduceAs",
  "$fail",
  "CHANGE_REDUCTION",
  "change_reduction",
  "PCB",
  "AG_STOP",
  "case_main",
  "#define",
  "parser stack size",
  "max depth",
  "tab spacing",
];

export function interpretable(cases) {
  return cases.filter((testCase) => !STEERING.some((text) => mentions(testCase, text)) && viewsOf(testCase).length > 0);
}

function viewsOf(testCase) {
  return targetsOf(testCase).filter((target) => playable([testCase], target).length > 0);
}

export function playInterpreter(cases) {
  return Promise.resolve(cases.flatMap((testCase) =>
    viewsOf(testCase).flatMap((target) => {
      const automaton = automatonOf(testCase.grammar, { file: "NAME.syn", target });
      return testCase.inputs.map((input) => ({
        testCase,
        // The generated parsers word their messages otherwise.
        input: {
          ...input,
          expected: input.expected.filter(({ key, tag }) => key !== "message" || tag === "interpreter"),
        },
        engine: `interpreter, for ${target}`,
        tags: [target, "interpreter"],
        outcome: outcomeOf(automaton, input),
      }));
    })
  ));
}

function outcomeOf(automaton, input) {
  const tokens = input.kind === "codes" || input.kind === "tokens";
  const words = tokens && input.units.map(({ code }) => input.kind === "codes" ? `#${code}` : code).join(" ");
  const source = tokens
    ? words
    : input.kind === "text" && automaton.grammar.target !== "c"
    ? input.text
    : bytesOf(input);
  const parse = createInterpreter(automaton, { tokens }).parse(source, { exact: true });
  const { tree = parse.recoveredTree, errors = [] } = parse;
  // To a parser that a scanner feeds, each token is one column.
  const columnOf = ({ offset, column }) => tokens ? (words.slice(0, offset).match(/\S+/g) ?? []).length + 1 : column;
  return {
    errors: errors.map((error) => ({ place: `${error.line}:${columnOf(error)}`, message: error.message })),
    tree: tree && spellTree(tree),
  };
}

/** Such as `sum(number:1 '+' number:23)`. The text of an unnamed leaf is left out. */
export function spellTree({ token, text, children }) {
  if (children) return `${token}(${children.map(spellTree).join(" ")})`;
  return text === "" || token.slice(1, -1) === text ? token : `${token}:${text}`;
}
