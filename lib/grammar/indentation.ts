/** The three tokens of `indentation` are terminals that the engine supplies. They have no value. */
import { error } from "../diagnostic.ts";
import type { Indentation } from "../syntax/statement.ts";
import type { Draft } from "./draft.ts";
import type { Grammar } from "./grammar.ts";
import type { Names } from "./names.ts";

/** The tokens for a line's end, a deeper line and a shallower one; none if there is no such statement. */
export function declareIndentation(draft: Draft, names: Names, [first, second]: readonly Indentation[]): number[] {
  if (!first) return [];
  if (second) {
    const notes = [{ message: "the earlier statement", span: first.span }];
    draft.report(error("wrong-indentation", "'indentation' is declared twice", second.span, { notes }));
  }
  return [first.newline, first.indent, first.dedent].map((name) => {
    const token = names.tokenOf(name);
    const { kind, span } = draft.token(token);
    const { errorToken, eofToken } = draft.settings;
    if (kind !== "external" || name.name === errorToken || name.name === eofToken) {
      const message = `'${name.name}' has a meaning already, but 'indentation' makes a token of that name`;
      const notes = kind === "external" ? [] : [{ message: "it is defined here", span }];
      draft.report(error("wrong-indentation", message, name.span, { notes, fix: "rename one of the two" }));
    }
    return token;
  });
}

export function indentationOf(draft: Draft, tokens: readonly number[]): Grammar["indentation"] {
  const [newline, indent, dedent] = tokens.map((token) => draft.token(token).terminal);
  return newline === undefined ? undefined : { newline, indent: indent!, dedent: dedent! };
}

export interface IndentationUse {
  readonly tokens: readonly number[];
  readonly used: ReadonlySet<number>;
  readonly hasEof: boolean;
  readonly tokenInput: boolean;
}

export function checkIndentation(draft: Draft, { span }: Indentation, use: IndentationUse): void {
  const report = (message: string, fix: string): void =>
    draft.report(error("wrong-indentation", message, span, { fix }));
  const { eofToken } = draft.settings;
  const [newline, indent, dedent] = use.tokens.map((token) => draft.token(token).display);
  const [usesNewline, usesIndent, usesDedent] = use.tokens.map((token) => use.used.has(token));
  if (use.tokenInput) {
    report(
      "'indentation' needs characters, but a scanner supplies this parser's input",
      "let the scanner supply these tokens",
    );
  } else if (!use.hasEof) {
    report(
      `'indentation' closes blocks at the end of input, but there is no token '${eofToken}'`,
      `define it, as in: ${eofToken} = -1`,
    );
  } else if (!usesNewline || usesIndent !== usesDedent) {
    const unused = !usesNewline ? newline : usesIndent ? dedent : indent;
    report(
      `no rule uses '${unused}', so no block can be read`,
      `write a block as: ${newline}, ${indent}, statement..., ${dedent}`,
    );
  }
  const disregarded = use.tokens.find((token) => draft.token(token).disregarded);
  if (disregarded !== undefined) {
    report(
      `'${draft.token(disregarded).display}' cannot be disregarded`,
      "disregard the characters, as in: disregard '\\n' in { brackets }",
    );
  }
}
