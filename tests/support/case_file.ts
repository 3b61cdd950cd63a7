/** Reads the case files under fixtures/, whose format fixtures/README.md describes. */
import { fromFileUrl, join } from "@std/path";

const FIXTURES = fromFileUrl(new URL("../../fixtures/", import.meta.url));

const LANGUAGES = ["c", "c++", "typescript"];
export const C_MODES = ["get-input", "pointer", "event"];
const TAGS = [...LANGUAGES, ...C_MODES, "interpreter", "bytes", "onError"];
const EXPECTATIONS = ["value", "log", "tree", "error", "message", "recovers", "exit"];

/** All cases, or those whose names match the pattern in the environment variable CASES. */
export function readCases() {
  const pattern = new RegExp(Deno.env.get("CASES") ?? "");
  const names = [];
  for (const folder of Deno.readDirSync(FIXTURES)) {
    if (!folder.isDirectory) continue;
    for (const file of Deno.readDirSync(join(FIXTURES, folder.name))) {
      if (file.name.endsWith(".case")) names.push(`${folder.name}/${file.name.slice(0, -".case".length)}`);
    }
  }
  return names.filter((name) => pattern.test(name)).sort().map((name) =>
    parseCase(name, Deno.readTextFileSync(join(FIXTURES, `${name}.case`)))
  );
}

function parseCase(name, text) {
  const lines = text.split(/\r?\n/);
  const divider = lines.indexOf("----");
  if (divider < 0) throw new Error(`${name}: no "----" line after the grammar`);
  const testCase = { name, grammar: lines.slice(0, divider).join("\n") + "\n", only: [], diagnostics: [], inputs: [] };
  lines.forEach((line, index) => {
    if (index <= divider || /^\s*(\/\/|$)/.test(line)) return;
    if (!readLine(testCase, line)) throw new Error(`${name}, line ${index + 1}: cannot read "${line}"`);
  });
  if (testCase.diagnostics.length + testCase.inputs.length === 0) throw new Error(`${name}: nothing is expected`);
  return testCase;
}

function readLine(testCase, line) {
  const [, indent, tag, word, rest = ""] = /^(\s*)(?:\[(\S+)\] )?(\S+)(?: (.*))?$/.exec(line) ?? [];
  if (word === undefined || (tag !== undefined && !TAGS.includes(tag))) return false;
  if (indent) {
    return EXPECTATIONS.includes(word) && testCase.inputs.at(-1)?.expected.push({ tag, key: word, text: rest });
  }

  const input = /^([^:"]+): (?:(".*")|(bytes|codes|tokens)((?: \S+)*))$/.exec(line);
  if (input) {
    const [, name, quoted, kind, list] = input;
    const content = quoted ? { kind: "text", text: JSON.parse(quoted) } : { kind, units: readUnits(kind, list) };
    return testCase.inputs.push({ name, ...content, written: line, expected: [] });
  }
  if (word === "only") {
    return testCase.only.push(...rest.split(" ")) && testCase.only.every((tag) => TAGS.includes(tag));
  }
  const [, code, place, message] = /^([a-z-]+)(?: (\d+:\d+))?(?: (.+))?$/.exec(rest) ?? [];
  return ["advice", "warning", "error"].includes(word) && code &&
    testCase.diagnostics.push({ tag, severity: word, code, place, message });
}

function readUnits(kind, list) {
  return list.split(" ").slice(1).map((unit) => {
    const [code, value] = unit.split("=");
    return {
      code: kind === "tokens" ? code : kind === "bytes" ? parseInt(code, 16) : Number(code),
      value: value === undefined ? undefined : Number(value),
    };
  });
}

/** The members of `choices` that the case's `only` line leaves. */
export function allowed(testCase, choices) {
  const named = choices.filter((choice) => testCase.only.includes(choice));
  return named.length > 0 ? named : choices;
}

/** The targets for which the case is built. */
export function targetsOf(testCase) {
  if (testCase.only.some((tag) => tag === "c++" || C_MODES.includes(tag))) return ["c"];
  return allowed(testCase, ["c", "typescript"]);
}

/** The texts of the lines with this key. Lines tagged for the engine replace the lines without a tag. */
export function expectedOf(input, key, tags) {
  const lines = input.expected.filter((line) => line.key === key);
  const tag = lines.findLast((line) => tags.includes(line.tag))?.tag;
  return lines.filter((line) => line.tag === tag).map((line) => line.text);
}

/** Whether the grammar has this text outside its line comments. */
export function mentions(testCase, text) {
  return testCase.grammar.replace(/\/\/.*/g, "").includes(text);
}

export function bytesOf(input) {
  return input.kind === "text"
    ? new TextEncoder().encode(input.text)
    : Uint8Array.from(input.units, (unit) => unit.code);
}
