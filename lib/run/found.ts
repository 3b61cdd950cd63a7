/** Spells a piece of the input as a grammar would. */
import { endOf } from "../runtime/input.ts";
import type { Problem } from "../runtime/state.ts";
import { codeAt, type Input, offsetsOf } from "./input.ts";
import type { Program } from "./program.ts";

interface Reader {
  readonly program: Program;
  readonly input: Input;
}

/** What stands at the place of a problem, as the grammar would spell it. */
export function foundAt(run: Reader, { position, found }: Problem): string {
  const { names, tokens } = run.program.vocabulary;
  return found ? names[tokens[found]!]! : position >= endOf(run.input.units) ? names[0]! : spellUnit(run, position);
}

export function spellUnit({ input, program: { inputKind, spellings } }: Reader, position: number): string {
  if (inputKind === "tokens") {
    const word = input.text.slice(...offsetsOf(input, position, position + 1));
    return word.length > 80 ? `${word.slice(0, 80)}...` : word;
  }
  const code = codeAt(input, position);
  if (code === undefined) return "malformed UTF-8";
  const [text, hex] = [String.fromCodePoint(code), code.toString(16).toUpperCase()];
  if (inputKind === "bytes") return spellings[code] ?? `'\\x${hex}'`;
  return spellings[code] ?? (/[\p{L}\p{N}\p{P}\p{S}]/u.test(text) ? `'${text}'` : `'\\u{${hex}}'`);
}
