/** Configuration sections. Settings are looked up later, but for the two that change how the rest is read. */
import { error } from "../diagnostic.ts";
import { didYouMean } from "../suggest.ts";
import { targetNamed } from "../targets.ts";
import {
  moveToBrace,
  readDescriptions,
  readDisregard,
  readIndentation,
  readList,
  readOperands,
  readSoftKeywords,
  seesList,
} from "./attributes.ts";
import { readBlock, readProcedure } from "./code.ts";
import { integerValue, readRange, readString } from "./literals.ts";
import { failExpecting } from "./mistakes.ts";
import { readName, readWord } from "./names.ts";
import { skipFaulty, startsProduction } from "./recovery.ts";
import { Mistake, type Scanner } from "./scanner.ts";
import type {
  AttributeName,
  Configuration,
  ConfigurationEntry,
  Destructor,
  Enumeration,
  Include,
  Name,
  Setting,
  SettingValue,
} from "./statement.ts";
import { readParenthesizedType, readType } from "./types.ts";

const LIST_ATTRIBUTES: readonly AttributeName[] = [
  "left",
  "right",
  "nonassoc",
  "precedence",
  "sticky",
  "hidden",
  "lexeme",
  "subgrammar",
  "distinguish keywords",
  "reserve keywords",
  "entry points",
];
const OTHER_LISTS: readonly string[] = [
  "soft keywords",
  "indentation",
  "describe",
  "enum",
  "wrapper",
  "extend pcb",
  "extend header",
];
/** The first words of every entry that is not a setting. */
export const ATTRIBUTE_NAMES: readonly string[] = [
  ...LIST_ATTRIBUTES,
  ...OTHER_LISTS,
  "disregard",
  "include",
  "destructor",
  "rename macro",
];

/** The section whose `[` is at the cursor. */
export function readSection(scanner: Scanner): Configuration {
  const start = scanner.index;
  scanner.take(1);
  const entries = readEntries(scanner, () => scanner.look(/]|->/y) !== undefined || startsProduction(scanner));
  if (!scanner.accept("]")) {
    const notes = [{ message: "its last entry ends here", span: scanner.span(scanner.takenEnd) }];
    const span = scanner.span(start, start + 1);
    scanner.report(error("unclosed-bracket", "this configuration section has no `]`", span, { notes }));
  } else if (!scanner.atLineEnd()) failExpecting(scanner, "a new line after the configuration section");
  return { kind: "configuration", entries, span: scanner.span(start) };
}

/** A whole text of entries. Brackets around them are allowed, since people will write them. */
export function readBareSection(scanner: Scanner): Configuration {
  if (scanner.sees("[")) return readSection(scanner);
  const start = scanner.index;
  const entries = readEntries(scanner, () => scanner.sees("["));
  return { kind: "configuration", entries, span: scanner.span(start) };
}

function readEntries(scanner: Scanner, atEnd: () => boolean): ConfigurationEntry[] {
  const entries: ConfigurationEntry[] = [];
  for (scanner.skipBlankLines(); scanner.peek() !== "" && !atEnd() && !scanner.hasGivenUp; scanner.skipBlankLines()) {
    const start = scanner.index;
    try {
      const entry = readEntry(scanner);
      if (!scanner.atLineEnd() && !scanner.sees("]")) {
        const fix = scanner.sees(";") ? "delete it" : "each entry of a configuration section starts on a new line";
        failExpecting(scanner, "a new line", fix);
      }
      entries.push(entry);
    } catch (thrown) {
      if (!(thrown instanceof Mistake)) throw thrown;
      scanner.report(thrown.diagnostic);
      skipFaulty(scanner, start, thrown, true);
      if (scanner.index === start) scanner.index++;
    }
  }
  return entries;
}

function readEntry(scanner: Scanner): ConfigurationEntry {
  const start = scanner.index;
  if (scanner.match(/disregard\b/iy)) return readDisregard(scanner, start);
  if (scanner.match(/rename[ \t]+macro\b/iy)) {
    const [from, to] = ["the name of a macro", "the macro's new name"].map((expected) => {
      scanner.continueLine();
      return readWord(scanner, expected);
    });
    return { kind: "rename macro", from: from!, to: to!, span: scanner.span(start) };
  }
  if (scanner.accept("~")) {
    return makeSetting(scanner, start, readName(scanner, "the name of a switch"), { kind: "switch", on: false });
  }
  const name = readName(scanner, "a setting or an attribute");
  const lowered = name.name.toLowerCase();
  // A name that is no attribute in AnaGram stays an unknown setting there, unless it has the form of the attribute.
  const attribute = LIST_ATTRIBUTES.find((candidate) => candidate === lowered);
  if (attribute && (attribute !== "entry points" || seesList(scanner))) {
    const operands = readOperands(scanner, attribute);
    return { kind: "attribute", name: attribute, operands, span: scanner.span(start) };
  }
  switch (lowered) {
    case "soft keywords":
      if (scanner.sees("=")) break;
      return readSoftKeywords(scanner, start);
    case "indentation":
      if (!seesList(scanner)) break;
      return readIndentation(scanner, start);
    case "describe":
      if (!seesList(scanner)) break;
      return readDescriptions(scanner, start);
    case "include":
      if (!scanner.sees('"')) break;
      return readInclude(scanner, start);
    case "enum":
      return readEnumeration(scanner, start);
    case "destructor":
      return readDestructor(scanner, start);
    case "wrapper": {
      const types = readList(scanner, lowered, () => readType(scanner, "a type"));
      return { kind: "wrapper", types, span: scanner.span(start) };
    }
    case "extend pcb":
    case "extend header":
      moveToBrace(scanner, lowered);
      return { kind: lowered, code: readBlock(scanner), span: scanner.span(start) };
  }
  rejectMisspeltAttribute(scanner, name);
  return makeSetting(scanner, start, name, scanner.accept("=") ? readValue(scanner) : { kind: "switch", on: true });
}

function rejectMisspeltAttribute(scanner: Scanner, { name, span }: Name): void {
  if (scanner.sees("{")) {
    const advice = /^enum /i.test(name)
      ? { fix: "an `enum` has no name here" }
      : didYouMean({ name, span }, [...LIST_ATTRIBUTES, ...OTHER_LISTS], "`");
    scanner.fail("unknown-attribute", `\`${name}\` is not an attribute`, span, advice ?? {});
  }
  if (/^include\b/i.test(name) && !scanner.atLineEnd() && !scanner.sees("=") && !scanner.sees("]")) {
    scanner.fail("syntax-error", "the path after `include` needs double quotes", span, {
      fix: 'write `include "file.syn"`',
    });
  }
  const attribute = LIST_ATTRIBUTES.find((candidate) => name.toLowerCase().startsWith(`${candidate} `));
  if (attribute && !scanner.sees("=")) {
    scanner.fail("syntax-error", `the list after \`${attribute}\` needs braces`, span, {
      fix: `write \`${attribute} { ... }\``,
    });
  }
}

function readInclude(scanner: Scanner, start: number): Include {
  const path = readString(scanner);
  if (path === "") scanner.fail("syntax-error", "this names no file", scanner.span(start));
  return { kind: "include", path, span: scanner.span(start) };
}

function readEnumeration(scanner: Scanner, start: number): Enumeration {
  let next = 0;
  let unicode = false;
  const members = readList(scanner, "enum", (): Enumeration["members"][number] => {
    const name = readName(scanner, "a name");
    const value = scanner.accept("=")
      ? readRange(scanner)
      : { kind: "range", low: next, high: next, text: String(next), unicode, span: name.span } as const;
    if (value.low !== value.high) {
      scanner.fail("bad-character", "a member of an `enum` is one character, not a range", value.span);
    }
    next = value.low + 1;
    unicode = value.unicode;
    return { name, value };
  });
  // The statement may have been copied from C.
  scanner.accept(";");
  return { kind: "enum", members, span: scanner.span(start) };
}

function readDestructor(scanner: Scanner, start: number): Destructor {
  const form = "write `destructor (TYPE):x = CODE` or `destructor { TOKENS }:x = CODE`";
  if (!scanner.sees("(") && !scanner.sees("{")) {
    failExpecting(scanner, "a type in parentheses or a list of tokens", form);
  }
  const target = scanner.sees("(")
    ? { type: readParenthesizedType(scanner) }
    : { operands: readOperands(scanner, "destructor") };
  if (!scanner.accept(":")) failExpecting(scanner, "`:` and a parameter", form);
  const parameter = readWord(scanner, "the name of a parameter");
  scanner.continueLine();
  if (!scanner.accept("=")) failExpecting(scanner, "`=` and code", form);
  return { kind: "destructor", ...target, parameter, code: readProcedure(scanner), span: scanner.span(start) };
}

function readValue(scanner: Scanner): SettingValue {
  scanner.continueLine();
  const start = scanner.index;
  const { text, span } = readType(scanner, "a value");
  const end = scanner.takenEnd;
  const value = integerValue(text);
  if (value !== undefined) return { kind: "integer", value };
  scanner.index = start;
  if (scanner.peek() === '"' && scanner.closingQuote() === end - 1) {
    return { kind: "string", text: readString(scanner) };
  }
  scanner.index = end;
  return { kind: "text", text, span };
}

function makeSetting(scanner: Scanner, start: number, name: Name, value: SettingValue): Setting {
  const setting: Setting = { kind: "setting", name, value, span: scanner.span(start) };
  const word = value.kind === "switch" ? (value.on ? "on" : "off") : "text" in value ? value.text.toLowerCase() : "";
  const { mode } = scanner;
  if (name.name.toLowerCase() === "nest comments" && (word === "on" || word === "off")) {
    scanner.mode = { ...mode, nestComments: word === "on" };
  }
  const target = targetNamed(word);
  if (name.name.toLowerCase() === "target" && target) {
    // Files that include each other may each name the target.
    if (mode.firstCode && (target !== mode.target || mode.firstCode.file === setting.span.file)) {
      scanner.report(error("late-target", "`target` must come before the first piece of code", setting.span, {
        notes: [{ message: "the first piece of code is here", span: mode.firstCode }],
        fix: "move it to a configuration section at the top of the file",
      }));
    }
    const overridden = target === mode.target ? undefined : setting.span;
    scanner.mode = mode.targetIsForced ? { ...mode, overridden } : { ...mode, target };
  }
  return setting;
}
