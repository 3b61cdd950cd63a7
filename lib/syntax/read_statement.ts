/** Tells the kinds of statement apart by their first character, and explains a line that can start none. */
import { readBlock } from "./code.ts";
import { readSection } from "./configuration.ts";
import { failExpecting } from "./mistakes.ts";
import { seesName } from "./names.ts";
import { readProductionOrDefinition } from "./productions.ts";
import type { Scanner } from "./scanner.ts";
import type { EmbeddedCode, Statement } from "./statement.ts";

const YACC_DIRECTIVE = /%(?:%|\{|(?!(?:prec|not|as)\b)[a-z][-a-z_]+)/y;

export function readStatement(scanner: Scanner): Statement {
  if (scanner.sees("{")) return readEmbeddedCode(scanner);
  if (scanner.sees("[")) return readSection(scanner);
  if (scanner.sees("(") || seesName(scanner)) return readProductionOrDefinition(scanner);
  const start = scanner.index;
  const directive = scanner.match(YACC_DIRECTIVE);
  if (directive) {
    scanner.fail(
      "yacc-file",
      `\`${directive}\` belongs in a yacc or Bison grammar, not in a syntax file`,
      scanner.span(start),
      {
        fix: "convert the file with `ag import`",
      },
    );
  }
  if (scanner.sees("->")) {
    scanner.fail("missing-left-side", "this rule belongs to no production", scanner.span(start, start + 2), {
      fix: "write the name of a token before the `->`",
    });
  }
  failExpecting(scanner, "a production, a definition, `[` or `{`", adviceAtLineStart(scanner));
}

function readEmbeddedCode(scanner: Scanner): EmbeddedCode {
  const start = scanner.index;
  const code = readBlock(scanner);
  if (!scanner.atLineEnd()) {
    const fix = scanner.sees(";")
      ? "delete it"
      : "a `{` that starts a statement opens code; to continue a rule, end its line with `,`";
    failExpecting(scanner, "a new line after the code", fix);
  }
  return { kind: "code", code, span: scanner.span(start) };
}

function adviceAtLineStart(scanner: Scanner): string | undefined {
  const unit = scanner.peek();
  if (unit === "|") return "the line before is complete: write `->` here, or move the `|` to the end of that line";
  if (/[=,+&]/.test(unit)) return `the line before is complete: move the \`${unit}\` to the end of that line`;
  if (/['"]/.test(unit)) return "to continue a rule, end the line before with `,`";
  if (unit === "#") return "a comment starts with `//`, and C goes between `{` and `}`";
  if (unit === "<") return "write names without angle brackets: `sum -> sum, '+', term`";
  if (unit === "~") return "a setting goes between `[` and `]`";
  if (unit === ";") return "delete it: a production ends with its line";
  return undefined;
}
