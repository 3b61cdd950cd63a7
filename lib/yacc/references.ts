/** Finds what each `$` and `@` in the actions of a rule refers to. */
import { type CodePiece, nesting, significant } from "./c_code.ts";
import type { YaccRule } from "./model.ts";
import type { Reporter } from "./reporter.ts";
import type { Word } from "./scanner.ts";
import type { YaccSymbol } from "./symbols.ts";

export interface Reference {
  /** `@`, not `$`. */
  readonly location: boolean;
  /** The index of an element, which is negative below the rule, or the value that the action makes. */
  readonly target: number | "result";
  /** From `$<tag>`. */
  readonly tag: string | undefined;
  /** It gives a name instead of a number. */
  readonly named: boolean;
}

/** The code that runs in the middle of a rule or at its end. A rule without a final action has an empty one here. */
export interface YaccAction {
  readonly rule: YaccRule;
  /** How many elements come before it. */
  readonly position: number;
  /** The symbol whose value it makes. */
  readonly result: YaccSymbol;
  readonly pieces: readonly CodePiece[];
  readonly references: ReadonlyMap<CodePiece, Reference>;
  /** Its first use of `$$`, if that is the whole statement `$$ = ...;` and sure to run: `$$`, `=` and `;`. */
  readonly assignment: readonly [CodePiece, CodePiece, CodePiece] | undefined;
  /** It plainly has no use for the value that `$$` starts out with. */
  readonly replacesResult: boolean;
}

export function actionsOf(rule: YaccRule, reporter: Reporter): YaccAction[] {
  function resolve(code: Word | undefined, position: number, result: YaccSymbol): YaccAction {
    const pieces = code?.pieces ?? [];
    const references = new Map<CodePiece, Reference>();
    for (const piece of pieces) {
      const reference = piece.kind === "reference" && resolveReference(piece, rule, position, reporter);
      if (reference) references.set(piece, reference);
    }
    const assignment = findAssignment(pieces, references);
    const replacesResult = assignment !== undefined || assignsInBranches(pieces, references);
    return { rule, position, result, pieces, references, assignment, replacesResult };
  }
  const inner = rule.elements.flatMap(({ symbol }, index) =>
    symbol.kind === "action" ? [resolve(symbol.word, index, symbol)] : []
  );
  return [...inner, resolve(rule.action, rule.elements.length, rule.left)];
}

export function isResult(reference: Reference | undefined): boolean {
  return reference?.target === "result" && !reference.location;
}

/** From `$<tag>`. */
export function tagOf(reference: CodePiece): string | undefined {
  return /<(.*)>/.exec(reference.text)?.[1]?.trim();
}

function resolveReference(
  piece: CodePiece,
  rule: YaccRule,
  position: number,
  reporter: Reporter,
): Reference | undefined {
  const [, name] = /^.(?:<.*>)?\[?(.*?)\]?$/.exec(piece.text)!;
  const facts = { location: piece.text[0] === "@", tag: tagOf(piece), named: false };
  if (name === "$") return { ...facts, target: "result" };
  if (/^-?\d/.test(name!)) {
    const number = Number(name);
    if (number <= position) return { ...facts, target: number - 1 };
    const count = position === 1 ? "1 element comes" : `${position} elements come`;
    reporter.error("yacc-reference", `there is no ${piece.text}: ${count} before this action`, piece);
    return undefined;
  }
  const own = rule.elements[position]?.written ?? rule.written.left;
  const targets = [...rule.elements.slice(0, position).map((element) => element.written), own]
    .flatMap(({ label, word }, index) => (label ?? word.text) === name ? [index] : []);
  if (targets.length === 1) return { ...facts, named: true, target: targets[0] === position ? "result" : targets[0]! };
  const problem = targets.length === 0 ? "nothing that this action can see" : "more than one symbol of the rule";
  reporter.error("yacc-reference", `${piece.text} names ${problem}`, piece, "label the symbol, as in exp[left]");
  return undefined;
}

/** Whether `$$` is first assigned, and then again in an `else` or a `default`. */
function assignsInBranches(pieces: readonly CodePiece[], references: ReadonlyMap<CodePiece, Reference>): boolean {
  const code = significant(pieces);
  const uses = [...code.keys()].filter((index) => isResult(references.get(code[index]!)));
  const [first, ...later] = uses.filter((index) => code[index + 1]?.text === "=");
  const branch = code.findLastIndex(({ text }, index) =>
    text === "default" || (text === "else" && code[index + 1]?.text !== "if")
  );
  return first !== undefined && first === uses[0] && first < branch && later.some((index) => index > branch);
}

function findAssignment(
  pieces: readonly CodePiece[],
  references: ReadonlyMap<CodePiece, Reference>,
): YaccAction["assignment"] {
  const code = significant(pieces);
  const first = code.findIndex((piece) => isResult(references.get(piece)));
  if (first < 0 || code[first + 1]?.text !== "=" || ![";", "}"].includes(code[first - 1]?.text ?? ";")) {
    return undefined;
  }
  let depth = 0;
  for (const [index, piece] of code.entries()) {
    if (piece.directive !== undefined || ["goto", "break", "return"].includes(piece.text)) break;
    if (index === first ? depth > 0 : isResult(references.get(piece))) break;
    depth += nesting(piece);
    if (index < first || depth > 0) continue;
    if (piece.text === ";") return [code[first]!, code[first + 1]!, piece];
    if (piece.text === ",") break;
  }
  return undefined;
}
