/**
 * Reads an input file however it was saved: in any encoding that a syntax file may have, with any line ends, and with a
 * closing Ctrl-Z. The untouched bytes are tried too, so tidying never makes the parser refuse a file. That serves
 * binary formats, and grammars that spell out a byte-order mark.
 */
import { decodeVerbatim, encodeOutput, withLineFeeds, withoutEndMark } from "../syntax/encoding.ts";
import { finish } from "./snapshots.ts";
import { type Input, locator, offsetAt, readInput } from "./input.ts";
import { type Program, terminalFor } from "./program.ts";

const CARRIAGE_RETURN = 13;

/** The first form of the file that the parser accepts, or else the one in which it gets to the latest line. */
export function readSaved(program: Program, bytes: Uint8Array, entryState?: number): Input {
  const forms = formsOf(program, bytes);
  if (forms.length === 1) return readInput(program, bytes);
  let best: { input: Input; line: number } | undefined;
  for (const form of forms) {
    const input = readInput(program, form);
    const { event, position } = finish({ program, input, keepsTree: false, entryState });
    if (event === "accept") return input;
    const { line } = locator(input.text)(offsetAt(input, position));
    if (!best || line > best.line) best = { input, line };
  }
  return best!.input;
}

/** Different from each other, and the bytes as they are come last. */
function formsOf(program: Program, bytes: Uint8Array): Uint8Array[] {
  const { text, encoding } = decodeVerbatim(bytes);
  const keepsReturns = text.includes("\n") && namesCarriageReturn(program);
  const ended = text.endsWith("\x1a\r\n") ? text.slice(0, -2) : text;
  const tidy = withoutEndMark(keepsReturns ? ended : withLineFeeds(ended));
  const encodings = program.inputKind === "bytes" ? [program.automaton.grammar.encoding, encoding] : ["utf-8" as const];
  const forms = [...encodings.map((target) => encodeOutput(tidy, target)), bytes];
  return forms.filter((form, index) => !forms.slice(0, index).some((earlier) => isEqual(earlier, form)));
}

/** A set such as `~'\n'` holds a carriage return only by accident, together with the next control code. */
function namesCarriageReturn({ automaton: { grammar } }: Program): boolean {
  const terminal = terminalFor(grammar, CARRIAGE_RETURN);
  return (terminal !== 0 && terminal !== terminalFor(grammar, CARRIAGE_RETURN + 1)) ||
    grammar.tokens.some(({ keyword }) => keyword?.codes.includes(CARRIAGE_RETURN));
}

function isEqual(left: Uint8Array, right: Uint8Array): boolean {
  return left.length === right.length && left.every((byte, index) => byte === right[index]);
}
