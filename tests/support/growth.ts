/** Grammars and inputs on which a careless trial or recovery takes more than linear work. */

/** Each is `{ name, source, textOf(size), ending }`. */
export const LINEAR_INPUTS = [];

function staysLinear(name, rules, textOf, ending = "accept") {
  LINEAR_INPUTS.push({ name, source: `eof = -1\n${rules}\n`, textOf, ending });
}

const PATTERNS = `[ look ahead ]
g $ -> value, eof
value -> 'a' | opening, value, ')' | pattern, '=', 'a'
pattern -> 'a' | binding, pattern, ')'
opening -> '('
binding -> '('`;
const nested = (size) => `${"(".repeat(size)}a${")".repeat(size)}`;

staysLinear("brackets that the very end decides", PATTERNS, nested);
staysLinear("the same, decided the other way", PATTERNS, (size) => `${nested(size)}=a`);
staysLinear("the same, never closed", PATTERNS, (size) => `${"(".repeat(size)}?`, "error");
staysLinear(
  "brackets that are each decided after their own end",
  "[ look ahead ]\ng $ -> e, eof\ne -> 'a' | x, e, ')', 'x' | y, e, ')', 'y'\nx -> '('\ny -> '('",
  (size) => `${"(".repeat(2 * size)}a${")x)y".repeat(size)}`,
);
staysLinear(
  "brackets with two readings each",
  "[ look ahead ]\ng $ -> e, eof\ne -> 'a' | x, e, ')' | y, e, ')'\nx -> '('\ny -> '('",
  nested,
);
staysLinear(
  "two runs of blanks side by side",
  "[ look ahead ]\ng $ -> ws, 'a'?, ws, 'b', eof\nws -> ' '?...",
  (size) => `${" ".repeat(size)}b`,
);
staysLinear(
  "errors in a right-recursive list",
  "g $ -> items, eof\nitems -> | item, items\nitem -> 'a', ';' | error, ';'",
  (size) => "?;".repeat(size),
);
staysLinear(
  "auto resynch in deep brackets",
  "[ auto resynch ]\ng $ -> items, eof\nitems -> item...\nitem -> 'a', 'b', ';' | '(', items, ')'",
  (size) => `${"(".repeat(size)}${"ab;a?b;".repeat(size)}${")".repeat(size)}`,
);
staysLinear(
  "errors with no other error rule below them",
  "g $ -> items, eof\nitems -> | item, items\nitem -> 'a', ';' | '(', error",
  (size) => "(?a;".repeat(2 * size),
);
staysLinear(
  "auto resynch with no token under construction",
  "[ auto resynch ]\ng $ -> items, eof\nitems -> | {'a', 'b', ';'}, items",
  (size) => "ab;ab;a?b;".repeat(size),
);
staysLinear(
  "a long comment and many blank lines before an indentation",
  `[ indentation { newline, indent, dedent }
  disregard blank ]
blank -> ' ' | '#', ~('#' + eof)..., '#'
g $ -> {'a', newline}..., eof`,
  (size) => `a\n#${"x".repeat(size)}#${" \n".repeat(size)}a`,
);
