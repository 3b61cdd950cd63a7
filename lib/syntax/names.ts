/** Names of tokens and settings, which may hold blanks, and names of variables, which may not. */
import { failExpecting } from "./mistakes.ts";
import type { Scanner } from "./scanner.ts";
import type { Name } from "./statement.ts";

const FIRST_WORD = /[A-Za-z_]\w*/y;
const LONE_WORD = /[A-Za-z_]\w*(?=[,:]| [=%])/y;
const LATER_WORD = /\w+/y;

export function seesName(scanner: Scanner): boolean {
  const unit = scanner.next();
  return (unit >= "a" && unit <= "z") || (unit >= "A" && unit <= "Z") || unit === "_";
}

export function readWord(scanner: Scanner, expected: string): Name {
  const start = scanner.start();
  const name = scanner.match(FIRST_WORD) ?? failExpecting(scanner, expected);
  return { kind: "name", name, span: scanner.span(start) };
}

/** Most elements are a name of one word that nothing adds to. This reads only those, in one step. */
export function readLoneWord(scanner: Scanner): Name | undefined {
  const start = scanner.start();
  const name = scanner.match(LONE_WORD);
  return name === undefined ? undefined : { kind: "name", name, span: scanner.span(start) };
}

/** A name ends with its line, also inside brackets. */
export function readName(scanner: Scanner, expected: string): Name {
  const start = scanner.start();
  let name = scanner.match(FIRST_WORD) ?? failExpecting(scanner, expected);
  for (;;) {
    scanner.skipBlanks();
    const word = scanner.endsName?.(scanner) ? undefined : scanner.match(LATER_WORD);
    if (word === undefined) return { kind: "name", name, span: scanner.span(start) };
    name += ` ${word}`;
  }
}
