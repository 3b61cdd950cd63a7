/** Gathers what each name means, so that statements may come in any order. */
import { error, warning } from "../diagnostic.ts";
import { LIMITS } from "../limits.ts";
import type { Expression, Name, Statement } from "../syntax/statement.ts";
import type { Draft } from "./draft.ts";
import { gatherTemplates, type Template } from "./templates.ts";

export interface Definitions {
  /** From definition statements and `enum`. */
  readonly defined: ReadonlyMap<string, { readonly name: Name; readonly expression: Expression }>;
  /** Where each name first stands on the left of a rule. */
  readonly produced: ReadonlyMap<string, Name>;
  /** The productions with parameters. */
  readonly templates: ReadonlyMap<string, Template>;
}

export function gatherDefinitions(draft: Draft, statements: readonly Statement[]): Definitions {
  const defined = new Map<string, { name: Name; expression: Expression }>();
  const produced = new Map<string, Name>();

  const define = (name: Name, expression: Expression): void => {
    const earlier = defined.get(name.name);
    if (earlier) {
      const notes = [{ message: "the earlier definition, which is ignored", span: earlier.name.span }];
      draft.report(warning("defined-twice", `'${name.name}' is defined twice`, name.span, { notes }));
    }
    defined.set(name.name, { name, expression });
  };

  for (const statement of statements) {
    if (statement.kind === "definition") define(statement.name, statement.expression);
    if (statement.kind === "production" && !statement.formals && statement.alternatives.length > 0) {
      for (const name of statement.left) if (!produced.has(name.name)) produced.set(name.name, name);
    }
    if (statement.kind !== "configuration") continue;
    for (const entry of statement.entries) {
      if (entry.kind === "enum") { for (const { name, value } of entry.members) define(name, value); }
    }
  }

  for (const name of [...produced.values()].filter(({ name }) => defined.has(name))) {
    // A second name for a token may stand on the left of that token's rules.
    const original = aliasedName({ defined }, name.name);
    if (original === undefined) {
      const notes = [{ message: "the definition", span: defined.get(name.name)!.name.span }];
      draft.report(
        error("defined-twice", `'${name.name}' has both a definition and a production`, name.span, { notes }),
      );
      defined.delete(name.name);
    } else if (!produced.has(original)) produced.set(original, name);
  }

  const templates = gatherTemplates(draft, statements);
  for (const { name } of templates.values()) {
    const plain = defined.get(name.name)?.name ?? produced.get(name.name);
    if (!plain) continue;
    const notes = [{ message: "here it has none", span: plain.span }];
    draft.report(
      error("defined-twice", `'${name.name}' is defined both with and without parameters`, name.span, { notes }),
    );
  }
  return { defined, produced, templates };
}

/** The name without a definition that a chain of `a = b` ends in, if it ends in one. */
function aliasedName({ defined }: Pick<Definitions, "defined">, name: string): string | undefined {
  let current = name;
  for (let step = 0; step <= LIMITS.nesting; step++) {
    const expression = defined.get(current)?.expression;
    if (!expression) return current;
    if (expression.kind !== "name") break;
    current = expression.name;
  }
  return undefined;
}

/** The codes that names stand for, where they stand for one. */
export function namedCodes({ defined }: Definitions): Map<string, number> {
  const codes = new Map<string, number>();
  for (const [name, { expression }] of defined) {
    if (expression.kind === "range" && expression.low === expression.high) codes.set(name, expression.low);
  }
  return codes;
}
