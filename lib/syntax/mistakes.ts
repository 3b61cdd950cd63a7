/** Says why the parser cannot go on: it names the usual cause where it can tell one, and else what it expected. */
import { type Diagnostic, warning } from "../diagnostic.ts";
import type { Mode, Scanner } from "./scanner.ts";

interface Lookalike {
  readonly pattern: RegExp;
  readonly what: string;
  readonly fix: string;
}

/** What word processors and web pages put in the place of plain characters. */
const LOOKALIKES: readonly Lookalike[] = [
  { pattern: /[‘’‚‛′´]/, what: "a typographic quote", fix: "write the plain quote `'`" },
  { pattern: /[“”„‟″«»]/, what: "a typographic quote", fix: 'write the plain quote `"`' },
  { pattern: /[\u00a0\u2007\u202f]/, what: "a no-break space", fix: "write a plain space" },
  { pattern: /\p{Zs}/u, what: "a typographic space", fix: "write a plain space" },
  { pattern: /[\u0085\u2028\u2029]/, what: "a Unicode line separator", fix: "write a plain line end" },
  { pattern: /\p{Cf}/u, what: "an invisible character", fix: "delete it" },
  { pattern: /[\u2190-\u21ff\u27f0-\u27ff\u2794-\u27be\u2b62\u2b95]/, what: "an arrow character", fix: "write `->`" },
  { pattern: /[\u2010-\u2015\u2212]/, what: "a typographic dash", fix: "write the plain `-`" },
  { pattern: /…/, what: "an ellipsis character", fix: "write three dots, `...`" },
  { pattern: /\ufffd/, what: "the mark of a damaged character", fix: "type the character again" },
  { pattern: /\p{Cc}/u, what: "a control character", fix: "delete it" },
  {
    pattern: /\p{L}/u,
    what: "a letter beyond ASCII, which no name may hold",
    fix: "spell the name in ASCII; to match the letter itself, put it in quotes",
  },
];

const CHARACTER_CLASS = /\[(?:\^?[_$.]*(?:(?:a-[fz]|A-[FZ]|[01]-[1-9])[_$.+-]*)+|\^(?:[!-?]|\\[nrt])+)\]/y;

const FOUND = /\w{1,30}|->|\.\.\.|'[^'\n]{1,10}'|"[^"\n]{1,30}"/y;

/** Fails at the next thing in the statement, which is not what the notation allows there. */
export function failExpecting(scanner: Scanner, expected: string, fix?: string): never {
  const advice = fix === undefined ? {} : { fix };
  if (scanner.atLineEnd()) {
    const span = scanner.span(scanner.takenEnd);
    scanner.fail("syntax-error", `expected ${expected} but found ${describeLineEnd(scanner)}`, span, advice);
  }
  rejectLookalike(scanner);
  const found = scanner.look(FOUND) ?? scanner.peekCharacter();
  const span = scanner.span(scanner.index, scanner.index + found.length);
  if (scanner.sees("*/")) {
    scanner.fail("syntax-error", "this `*/` closes no comment", scanner.span(scanner.index, scanner.index + 2), {
      fix: "comments nest only after `[ nest comments ]`",
    });
  }
  scanner.fail("syntax-error", `expected ${expected} but found \`${found}\``, span, advice);
}

/** Fails if the character at the cursor only looks like a part of the notation. */
export function rejectLookalike(scanner: Scanner): void {
  const character = scanner.peekCharacter();
  if (/^[ -~\t\n\f]?$/.test(character)) return;
  const lookalike = LOOKALIKES.find(({ pattern }) => pattern.test(character));
  if (!lookalike) return;
  const code = `U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}`;
  const shown = /[\p{C}\p{Z}]/u.test(character) ? code : `\`${character}\` (${code})`;
  const span = scanner.span(scanner.index, scanner.index + character.length);
  scanner.fail("stray-character", `${shown} is ${lookalike.what}`, span, { fix: lookalike.fix });
}

/** Looks in the unread text, which was decoded as Windows-1252, for what common UTF-8 characters turn into then. */
export function findMixedEncoding(scanner: Scanner): Diagnostic | undefined {
  const found = /[ÂÃ][\xa0-\xbf]|â€/.exec(scanner.text);
  if (!found) return undefined;
  const message = "this looks like UTF-8, but the file is read as Windows-1252 because other bytes in it are not UTF-8";
  const span = scanner.span(found.index, found.index + 2);
  return warning("mixed-encoding", message, span, { fix: "save the whole file in one encoding" });
}

/** A bare grammar suits any target, but code is in the language that its file names. */
export function findOverriddenTarget({ overridden, firstCode }: Mode): Diagnostic | undefined {
  if (!overridden || !firstCode) return undefined;
  return warning("target-overridden", "the file has code for this target, but is built for the other", overridden, {
    notes: [{ message: "the first piece of code is here", span: firstCode }],
    fix: "leave out `--target`, and give `-o` the extension of this target",
  });
}

/** `[0-9]` is a correct way to write an optional code 0, and `[^"]` an optional control character. */
export function warnOfCharacterClass(scanner: Scanner): void {
  const written = scanner.look(CHARACTER_CLASS);
  if (written === undefined) return;
  const message = `\`${written}\` is not a class of characters: brackets hold what is optional`;
  const fix = written[1] === "^"
    ? "write a set, such as `~('\"' + eof)` for any character but a quote"
    : "write a set, such as `'0-9'` or `'a-z' + '_'`";
  scanner.report(
    warning("character-class", message, scanner.span(scanner.index, scanner.index + written.length), { fix }),
  );
}

/** Takes the bracket that closes the one at `opening`; `others` says what else could have come. */
export function expectClosing(scanner: Scanner, opening: number, closer: string, others: string, fix?: string): void {
  if (scanner.accept(closer)) return;
  if (!scanner.atLineEnd() && !scanner.sees("->") && !startsLine(scanner)) {
    failExpecting(scanner, `${others} or \`${closer}\``, fix);
  }
  if (!scanner.atLineEnd()) rejectLookalike(scanner);
  const message = scanner.atLineEnd()
    ? `the statement ends here, at ${describeLineEnd(scanner)}`
    : `expected ${others} or \`${closer}\` here`;
  scanner.fail(
    "unclosed-bracket",
    `this \`${scanner.at(opening)}\` has no \`${closer}\``,
    scanner.span(opening, opening + 1),
    {
      notes: [{ message, span: scanner.span(scanner.takenEnd) }],
    },
  );
}

/** Whether a line end lies between the last thing taken and the cursor. */
export function startsLine(scanner: Scanner): boolean {
  return scanner.text.slice(scanner.takenEnd, scanner.index).includes("\n");
}

function describeLineEnd(scanner: Scanner): string {
  if (scanner.peek() === "\f" || scanner.peek(1) === "\f") return "a form feed";
  if (scanner.peek() === "" || scanner.peek(1) === "") return "the end of the file";
  return scanner.look(/[ \t]*\n/y, scanner.index + 1) === undefined ? "the end of the line" : "a blank line";
}
