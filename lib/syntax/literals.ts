/** Numbers, characters, ranges and strings. */
import { warning } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import { failExpecting, rejectLookalike } from "./mistakes.ts";
import type { Scanner } from "./scanner.ts";
import type { CharacterRange, Keyword } from "./statement.ts";

const ESCAPES: ReadonlyMap<string, number> = new Map(
  Object.entries({ a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, '"': 34, "'": 39, "?": 63, "\\": 92 }),
);
const NUMERIC_ESCAPE = /[0-7]{1,3}|x[\dA-Fa-f]+|u\{[\dA-Fa-f]+\}/y;
const NUMBER = /-?\d\w*/y;
const LARGEST_NUMBER = 0x7fffffff;
const HYPHEN = 0x2d;

/** The codes of a literal, and whether any was written as a Unicode character. */
interface Characters {
  readonly codes: readonly number[];
  readonly unicode: boolean;
}

/** The value of an integer written as in C, if the text is one. */
export function integerValue(text: string): number | undefined {
  const digits = text.replace(/^-/, "");
  if (!/^(?:0[xX][\dA-Fa-f]+|0[0-7]*|[1-9]\d*)$/.test(digits)) return undefined;
  const value = /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
  return digits === text ? value : 0 - value;
}

export function seesCharacter(scanner: Scanner): boolean {
  return scanner.sees("'") || scanner.sees("^") || scanner.look(NUMBER) !== undefined;
}

/** One character in any notation, or a range of either form. */
export function readRange(scanner: Scanner): CharacterRange {
  const start = scanner.start();
  let { codes, unicode } = readCharacter(scanner);
  let text = scanner.text.slice(start, scanner.takenEnd);
  if (codes.length === 1 && !scanner.sees("...") && scanner.accept("..")) {
    scanner.continueLine();
    const lastStart = scanner.index;
    const last = readCharacter(scanner);
    if (last.codes.length > 1) {
      scanner.fail("bad-character", "a range ends in one character, not in another range", scanner.span(lastStart));
    }
    codes = [...codes, ...last.codes];
    unicode ||= last.unicode;
    text += `..${scanner.text.slice(lastStart, scanner.takenEnd)}`;
  }
  const [low, high, span] = [Math.min(...codes), Math.max(...codes), scanner.span(start)];
  if (codes[0] !== low) {
    scanner.report(warning("backwards-range", `the range ${text} is written backwards`, span, {
      fix: "it is read as if the lower end came first; swap the ends if that is what you mean",
    }));
  }
  return { kind: "range", low, high, text, unicode, span };
}

export function readKeyword(scanner: Scanner): Keyword {
  const start = scanner.start();
  const { codes, unicode } = readQuoted(scanner);
  const span = scanner.span(start);
  if (codes.length === 0) {
    scanner.fail("bad-keyword", "a keyword cannot be empty", span, {
      fix: "to match nothing, write a rule with no elements",
    });
  }
  if (codes.includes(0)) scanner.fail("bad-keyword", "a keyword cannot hold a NUL character", span);
  if (codes.length > LIMITS.keywordLength) {
    scanner.fail("keyword-limit", `this keyword is longer than ${LIMITS.keywordLength} characters`, span);
  }
  return { kind: "keyword", codes, unicode, span };
}

/** The value of a string in a setting. */
export function readString(scanner: Scanner): string {
  const start = scanner.start();
  const { codes } = readQuoted(scanner);
  if (codes.includes(0)) scanner.fail("bad-string", "a string cannot hold a NUL character", scanner.span(start));
  return codes.map((code) => String.fromCodePoint(code)).join("");
}

/** One code, or two for the form `'a-z'`. */
function readCharacter(scanner: Scanner): Characters {
  if (!seesCharacter(scanner)) failExpecting(scanner, "a character");
  if (scanner.sees("'")) return readCharacterConstant(scanner);
  return { codes: [scanner.sees("^") ? readControl(scanner) : readNumber(scanner)], unicode: false };
}

function readControl(scanner: Scanner): number {
  const written = scanner.match(/\^[!-~]/y);
  if (written) return written.charCodeAt(1) & 0x1f;
  const span = scanner.span(scanner.index, scanner.index + 1);
  scanner.fail("bad-character", "`^` must be followed by a printing character, as in `^Z`", span);
}

function readNumber(scanner: Scanner): number {
  const start = scanner.index;
  const text = scanner.match(NUMBER)!;
  const value = integerValue(text);
  if (value === undefined) {
    scanner.fail("bad-number", "this is not a number", scanner.span(start), {
      fix: /^-?\d+$/.test(text) ? "a leading 0 makes a number octal; leave it off" : "a name cannot start with a digit",
    });
  }
  if (Math.abs(value) > LARGEST_NUMBER) scanner.fail("bad-number", "this number is too large", scanner.span(start));
  return value;
}

function readCharacterConstant(scanner: Scanner): Characters {
  const start = scanner.index;
  const { codes, unicode } = readQuoted(scanner);
  if (codes.length === 1) return { codes, unicode };
  if (codes.length === 3 && codes[1] === HYPHEN) return { codes: [codes[0]!, codes[2]!], unicode };
  const span = scanner.span(start);
  if (codes.length === 0) {
    scanner.fail("bad-character", "there is no character between these quotes", span, {
      fix: "the quote itself is `'\\''`",
    });
  }
  scanner.fail("bad-character", "single quotes hold one character or one range", span, {
    fix: "write a keyword in double quotes, and a set as a sum: `'a-z' + '_'`",
  });
}

function readQuoted(scanner: Scanner): Characters {
  const end = scanner.closingQuote() ?? failUnclosedQuote(scanner);
  const codes: number[] = [];
  let unicode = false;
  scanner.take(1);
  while (scanner.index < end) {
    const character = scanner.peekCharacter();
    if (character !== "\\") {
      codes.push(character.codePointAt(0)!);
      unicode ||= character > "\x7f";
      scanner.take(character.length);
    } else if (scanner.peek(1) === "\n") {
      scanner.take(2);
    } else {
      unicode ||= scanner.peek(1) === "u";
      codes.push(readEscape(scanner));
    }
  }
  scanner.take(1);
  return { codes, unicode };
}

function failUnclosedQuote(scanner: Scanner): never {
  const start = scanner.index;
  const quote = scanner.peek();
  const rest = scanner.look(/[^\n]*/y)!;
  const typographic = rest.slice(2).search(quote === "'" ? /[‘’]/ : /[“”]/);
  if (typographic >= 0) {
    scanner.index += 2 + typographic;
    rejectLookalike(scanner);
  }
  const what = quote === "'" ? "character constant" : "string";
  scanner.fail("unterminated-string", `this ${what} is not closed on its line`, scanner.span(start, start + 1), {
    fix: rest.includes(`\\${quote}`) ? "a backslash is written `\\\\`" : `end it with \`${quote}\``,
  });
}

function readEscape(scanner: Scanner): number {
  const start = scanner.index;
  scanner.take(1);
  const numeric = scanner.match(NUMERIC_ESCAPE);
  if (numeric === undefined) {
    const letter = scanner.peekCharacter();
    scanner.take(letter.length);
    return ESCAPES.get(letter) ??
      scanner.fail("unknown-escape", `\`\\${letter}\` is not an escape sequence`, scanner.span(start), {
        fix: escapeAdvice(letter),
      });
  }
  // AnaGram keeps sixteen bits of a hexadecimal escape.
  if (numeric.startsWith("x")) return parseInt(numeric.slice(1).slice(-4), 16);
  if (!numeric.startsWith("u")) return parseInt(numeric, 8);
  const code = parseInt(numeric.slice(2), 16);
  if (code > 0x10ffff) scanner.fail("bad-character", "the last code point is `\\u{10FFFF}`", scanner.span(start));
  return code;
}

function escapeAdvice(letter: string): string {
  if (letter === "u" || letter === "U") return "a code point is written `\\u{E9}`";
  if (letter === "x") return "hexadecimal digits must follow, as in `\\x1b`";
  if (letter === "p") return "a Unicode property stands outside quotes: `\\p{Letter}`";
  return "a backslash is written `\\\\`";
}
