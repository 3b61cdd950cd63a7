/** Finds where to go on after a mistake, so that one mistake gives one message and the next is still found. */
import { readBlock } from "./code.ts";
import { Mistake, type Scanner } from "./scanner.ts";

/** What no rule can hold: names before an arrow or a `$`, or a name after a type. Bounded, to stay linear. */
const PRODUCTION_START =
  /(?:\([^\n'"()/^]{1,200}\)[ \t]*[A-Za-z_]|[A-Za-z_][\w \t,]{0,200}(?:<[\w \t,]{1,200}>[ \t]*)?(?:->|\$))/y;
/** What no statement starts with, so that the line belongs to the one before. */
const LEFTOVER = /[|;=,:?.)}'"]/y;

/** Whether the line at the cursor is clearly the start of a production. */
export function startsProduction(scanner: Scanner): boolean {
  return scanner.look(PRODUCTION_START) !== undefined;
}

/**
 * Moves from the start of a faulty statement, or entry of a configuration section, to the end of its last line. That
 * is the first line end after the mistake at which nothing is open, or after which something new clearly starts.
 */
export function skipFaulty(scanner: Scanner, start: number, mistake: Mistake, inSection: boolean): void {
  // A comment, a template or a block that never closes has taken the rest of the file.
  if (scanner.peek() === "") return;
  const failedAt = Math.max(start, scanner.indexOf(mistake.diagnostic.span));
  scanner.index = start;
  const open: string[] = [];
  let last = "";
  try {
    for (let unit; (unit = scanner.next()) !== "";) {
      if (unit === "\n" || unit === "\f") {
        if (scanner.index < failedAt) scanner.index++;
        else if (endsHere(scanner, open.length > 0, /[,|=]/.test(last))) return;
        continue;
      }
      if (unit === "]" && inSection && open.at(-1) !== "[" && scanner.index >= failedAt) return;
      if (unit === "{" && !inSection && (last === "" || last === "=" || last === "!")) skipBlock(scanner);
      else if (unit === '"' || unit === "'") skipQuoted(scanner);
      else {
        if ("([{".includes(unit)) open.push(unit);
        else if (")]}".includes(unit)) open.pop();
        scanner.index++;
      }
      last = unit;
    }
  } catch (thrown) {
    if (!(thrown instanceof Mistake)) throw thrown;
    if (thrown.diagnostic.span.start !== mistake.diagnostic.span.start) scanner.report(thrown.diagnostic);
  }
}

/** If the statement goes on, moves to its next part. */
function endsHere(scanner: Scanner, inBrackets: boolean, dangling: boolean): boolean {
  const lineEnd = scanner.index;
  if (inBrackets) scanner.skipBlankLines();
  else scanner.continueLine();
  if (dangling && scanner.atLineEnd()) {
    // What is indented after the blank line was meant as the rest of the statement.
    scanner.skipBlankLines();
    if (scanner.peek(-1) === "\n" || scanner.peek(-1) === "\f") scanner.index--;
  }
  const ends = scanner.atLineEnd() || scanner.sees("->") || startsProduction(scanner) ||
    !(inBrackets || dangling || scanner.look(LEFTOVER));
  if (ends) scanner.index = lineEnd;
  return ends;
}

function skipQuoted(scanner: Scanner): void {
  const end = scanner.closingQuote();
  if (end === undefined) scanner.skipToLineEnd();
  else scanner.index = end + 1;
}

/** If the block itself is at fault, as with a string left open, counts its braces without regard to the language. */
function skipBlock(scanner: Scanner): void {
  const { index, mode } = scanner;
  try {
    readBlock(scanner);
  } catch (thrown) {
    if (!(thrown instanceof Mistake)) throw thrown;
    scanner.index = index + 1;
    for (let depth = 1; depth > 0 && scanner.peek() !== ""; scanner.index++) {
      if (scanner.peek() === "{") depth++;
      else if (scanner.peek() === "}") depth--;
    }
  }
  scanner.mode = mode;
}
