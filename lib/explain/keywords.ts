/**
 * Advice on keywords that do not act as a reader of the rules would expect. None is a fault of the grammar, so each is
 * mentioned only with an input on which the parser was run.
 */
import { advice, type Details, type Diagnostic, type Span } from "../diagnostic.ts";
import type { Grammar } from "../grammar/grammar.ts";
import { diagram } from "./diagram.ts";
import type { Work } from "./effort.ts";
import { exampleOf } from "./example.ts";
import type { Fix } from "./explanation.ts";
import { type Declaration, editsOf, offer, quoteInput } from "./fix/candidate.ts";
import type { FixChecker } from "./fix/checker.ts";
import { wordToken } from "./fix/declarations.ts";
import { type Finding, KeywordSearch } from "./search/keywords.ts";
import { describeTerminal, listSome } from "./wording.ts";

/** More keywords than this are named by `soft keywords` with no list. */
const LONGEST_LIST = 8;

export function* adviseOnKeywords(checker: FixChecker): Work<Diagnostic[]> {
  const { grammar } = checker.automaton;
  if (!grammar.tokens.some(({ keyword }) => keyword)) return [];
  const search = new KeywordSearch(checker.automaton, checker.recognizer);
  const hidden = yield* search.hidingInput();
  const diagnostics = [
    ...adviseOnHiding(checker, hidden.filter(({ word }) => word !== undefined)),
    ...adviseOnHiding(checker, hidden.filter(({ word }) => word === undefined)),
  ];
  if (grammar.word !== undefined) return diagnostics;

  const joined = yield* search.withoutBoundary();
  const named = yield* search.takenForNames();
  const [one, other] = [joined[0], named[0]].map((finding) => finding && quoteInput(finding.written));
  if (one) {
    const message = `a word can run on from ${listKeywords(grammar, joined)}: the grammar accepts ${one}`;
    diagnostics.push(
      advice("keyword-boundary", message, ...details(grammar, joined[0]!, fixByWord(checker, joined[0]!))),
    );
  }
  if (other) {
    const message = `${listKeywords(grammar, named)} can still be a name: the grammar accepts ${other}`;
    diagnostics.push(
      advice("keyword-not-reserved", message, ...details(grammar, named[0]!, fixByWord(checker, named[0]!))),
    );
  }
  return diagnostics;
}

function adviseOnHiding(checker: FixChecker, all: readonly Finding[]): Diagnostic[] {
  const { grammar } = checker.automaton;
  if (all.length === 0) return [];
  // A refusal is the keyword's doing only if it ends when the keyword is soft.
  const softened = checker.build(editsOf(checker.editor, softKeywords(grammar, all)));
  const findings = all.filter(({ written }) => typeof softened === "string" || softened.recognizer.allows(written));
  const [first] = findings;
  if (!first) return [];
  const declaration = softKeywords(grammar, findings);
  const after = checker.build(editsOf(checker.editor, declaration));
  const checked = typeof after !== "string" && after.recognizer.accepts(first.written) &&
    !checker.lossOf(after) &&
    checker.removes(after, []);
  const input = quoteInput(first.written);
  const message = `valid input is hidden by ${listKeywords(grammar, findings)}: the parser refuses ${input}`;
  return [
    advice("keyword-hides-input", message, ...details(grammar, first, offer(checker.editor, declaration, checked))),
  ];
}

function softKeywords(grammar: Grammar, findings: readonly Finding[]): Declaration {
  const list = `{ ${findings.map(({ keyword }) => describeTerminal(grammar, keyword)).join(", ")} }`;
  const { word } = findings[0]!;
  const reserving = word === undefined || grammar.word !== undefined
    ? [`reserve keywords ${list}`]
    : wordToken(grammar, word).lines;
  const isBare = findings.length > LONGEST_LIST && word !== undefined && grammar.word === undefined;
  return {
    lines: isBare ? [...reserving, "soft keywords"] : [`soft keywords ${list}`],
    effect: "what follows decides",
    caveat: `or, if such text is meant to be an error, add ${isBare ? "only " : ""}[ ${reserving.join("  ")} ]`,
  };
}

function fixByWord(checker: FixChecker, { word, written }: Finding): Fix {
  const declaration = wordToken(checker.automaton.grammar, word!);
  const after = checker.build(editsOf(checker.editor, declaration));
  const checked = typeof after !== "string" && checker.removes(after, []) && after.recognizer.refuses(written);
  return offer(checker.editor, declaration, checked, checked ? checker.lossOf(after, [written]) : undefined);
}

function details(grammar: Grammar, { keyword, written }: Finding, { text, edits }: Fix): [Span, Details] {
  const { span } = grammar.tokens[grammar.terminals[keyword]!]!;
  const notes = [{ message: ["the rules read it so", ...diagram(exampleOf(grammar, written))].join("\n") }];
  return [span, { notes, fix: text, ...edits && { edits } }];
}

function listKeywords(grammar: Grammar, findings: readonly Finding[]): string {
  const list = listSome(findings.map(({ keyword }) => describeTerminal(grammar, keyword)), "and");
  return `the keyword${findings.length === 1 ? "" : "s"} ${list}`;
}
