/**
 * Finds what in an action needs rewriting for a procedure: a change to a variable, or a `break`. Where in doubt, the
 * answer is yes.
 */
import { type CodePiece, nesting, significant } from "./c_code.ts";

const ASSIGNMENT = /^(\+\+|--|([-+*/%&|^]|<<|>>)?=)$/;

/** What is known of the variable in question and of the names around it. */
export interface Knowledge {
  /** The variable may be an array, which any use can change. */
  readonly mayBeArray: boolean;
  isMacro(name: string): boolean;
}

/** Whether the variable at `index` of significant pieces, or a member of it, may be changed there. */
export function mayChange(code: readonly CodePiece[], index: number, { mayBeArray, isMacro }: Knowledge): boolean {
  const text = (at: number): string => code[at]?.text ?? "";
  const endsOperand = (at: number): boolean => ["word", "literal", "reference"].includes(code[at]?.kind ?? "");
  let [before, after] = [index - 1, index + 1];
  let isMember = false;
  for (;;) {
    if (text(after) === ".") [after, isMember] = [after + 2, true];
    else if (text(before) === "(" && text(after) === ")" && !endsOperand(before - 1)) {
      [before, after] = [before - 1, after + 1];
    } else break;
  }
  if (text(after) === "->") return false;
  const isArgument = ["(", ","].includes(text(before)) && [")", ","].includes(text(after));
  // The type of a member is not known, so it may be an array, or in C++ a function.
  if (mayBeArray || (isMember && (isArgument || ["[", "("].includes(text(after))))) return true;
  if (["++", "--"].includes(text(after))) return true;
  if (text(after) === "[" || text(before) === "*") return false;
  if (text(before) === "&" && !endsOperand(before - 1)) return true;
  if (["++", "--"].includes(text(before)) || ASSIGNMENT.test(text(after))) return true;
  if (!isArgument) return false;
  for (let depth = 0; before > 0 && (depth += nesting(code[before]!)) < 1;) before--;
  return isMacro(text(before - 1));
}

/** Whether some `break` is outside the braces of every loop and switch. */
export function mayBreakOut(pieces: readonly CodePiece[]): boolean {
  let depth = 0;
  let loopDepth = Infinity;
  for (const piece of significant(pieces)) {
    depth += nesting(piece);
    if (["for", "while", "do", "switch"].includes(piece.text)) loopDepth = Math.min(loopDepth, depth);
    else if ((piece.text === ";" || piece.text === "}") && depth <= loopDepth) loopDepth = Infinity;
    else if (piece.text === "break" && loopDepth === Infinity) return true;
  }
  return false;
}
