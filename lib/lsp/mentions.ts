/** Every place where a name stands. It works on the statements as written, so a grammar with errors has them too. */
import type { Span } from "../diagnostic.ts";
import { inExpression, inStatements } from "../grammar/expressions.ts";
import { BUILT_IN } from "../grammar/instances.ts";
import { type SettingEntry, SETTINGS } from "../grammar/settings.ts";
import { spellTemplate } from "../grammar/templates.ts";
import type { ConfigurationEntry, Expression, Name, Production, Statement } from "../syntax/statement.ts";

export interface Mention {
  readonly name: string;
  readonly span: Span;
  /** A declaration gives a type and no rule. */
  readonly role: "definition" | "declaration" | "use";
  /**
   * Mentions with equal names and scopes mean the same thing. The scope of a parameter is its production. That of
   * `list<...>` is "built in" unless the grammar defines it, since a token may be called `list` too.
   */
  readonly scope: "grammar" | "built in" | Production;
  readonly statement: Statement;
}

export function settingNamed(name: string): SettingEntry | undefined {
  const lowered = name.toLowerCase();
  return Object.values(SETTINGS).find((entry) => entry.name === lowered);
}

export function mentionsIn(statements: readonly Statement[]): Mention[] {
  const templates = new Set(
    statements.map((statement) =>
      statement.kind === "production" && statement.formals &&
      statement.left[0]!.name
    ),
  );
  const mentions: Mention[] = [];
  for (const statement of statements) {
    const add = (
      { name, span }: Omit<Name, "kind">,
      role: Mention["role"],
      scope?: Mention["scope"],
    ): void => {
      mentions.push({ name, span, role, scope: scope ?? "grammar", statement });
    };
    const formals = formalsOf(statement);
    const visit = (expression: Expression): void => {
      if (expression.kind === "name") {
        const isFormal = formals?.some(({ name }) => name === expression.name);
        add(expression, "use", isFormal ? statement as Production : "grammar");
      } else if (expression.kind === "application") {
        const { name } = expression.name;
        add(
          expression.name,
          "use",
          BUILT_IN.has(name) && !templates.has(name) ? "built in" : "grammar",
        );
      } else if (expression.kind === "virtual") {
        visitPrecedences(expression.alternatives);
      }
    };
    // `inStatements` goes into `%prec` only where it has arguments.
    const visitPrecedences = (
      alternatives: Production["alternatives"],
    ): void => {
      for (const { precedence } of alternatives) {
        if (precedence && precedence.kind !== "application") {
          inExpression(precedence, visit);
        }
      }
    };

    if (statement.kind === "definition") add(statement.name, "definition");
    if (statement.kind === "production") {
      for (const name of statement.left) {
        add(
          name,
          statement.alternatives.length > 0 ? "definition" : "declaration",
        );
      }
      for (const name of formals ?? []) add(name, "definition", statement);
      visitPrecedences(statement.alternatives);
    }
    for (
      const entry of statement.kind === "configuration" ? statement.entries : []
    ) {
      for (const name of namesDefinedIn(entry)) add(name, "definition");
      if (
        entry.kind === "setting" && entry.value.kind === "text" &&
        settingNamed(entry.name.name)?.kind === "token"
      ) {
        add({ name: entry.value.text, span: entry.value.span }, "use");
      }
    }
    inStatements([statement], visit);
  }
  return mentions;
}

export function formalsOf(statement: Statement): readonly Name[] | undefined {
  return statement.kind === "production" ? statement.formals : undefined;
}

/** The name with its parameters, if the statement gives it any. */
export function signatureOf({ name, scope, statement }: Mention): string {
  const formals = scope === "grammar" ? formalsOf(statement) : undefined;
  return formals ? spellTemplate(name, formals.map((formal) => formal.name)) : name;
}

function namesDefinedIn(entry: ConfigurationEntry): readonly Name[] {
  if (entry.kind === "enum") return entry.members.map(({ name }) => name);
  return entry.kind === "indentation" ? [entry.newline, entry.indent, entry.dedent] : [];
}
