/** Productions with parameters. Each is a template, from which every different use makes an instance. */
import { error } from "../diagnostic.ts";
import type { Application, Expression, Name, Production, Statement } from "../syntax/statement.ts";
import type { Draft } from "./draft.ts";
import { inAlternatives, inExpression } from "./expressions.ts";
import { spellExpression } from "./notation.ts";

export interface Template {
  /** Where it first stands on the left. */
  readonly name: Name;
  readonly formals: readonly Name[];
  /** They agree in the number of their parameters, but not always in the names. */
  readonly productions: Production[];
  /** It would have no end of instances, which has been reported. */
  isEndless: boolean;
}

export function gatherTemplates(draft: Draft, statements: readonly Statement[]): Map<string, Template> {
  const templates = new Map<string, Template>();
  for (const statement of statements) {
    if (statement.kind !== "production" || !statement.formals) continue;
    const { left: [name], formals } = statement;
    const known = templates.get(name!.name);
    if (!known) templates.set(name!.name, { name: name!, formals, productions: [statement], isEndless: false });
    else if (known.formals.length === formals.length) known.productions.push(statement);
    else {
      const message = `'${name!.name}' has ${
        countOf(formals.length, "parameter")
      } here, but ${known.formals.length} before`;
      const notes = [{ message: "the earlier production", span: known.name.span }];
      draft.report(error("defined-twice", message, name!.span, { notes }));
    }
  }
  refuseEndless(draft, templates);
  return templates;
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

export function spellTemplate(name: string, formals: readonly string[]): string {
  return `${name}<${formals.join(", ")}>`;
}

/** A parameter stands in an argument of a use, and so flows into a parameter of that template. */
interface Flow {
  readonly from: Name;
  readonly to: Name;
  readonly use: Application;
  /** The argument is more than the parameter. */
  readonly grows: boolean;
}

/** A template has endless instances exactly if a parameter can flow back into itself and grow on the way. */
function refuseEndless(draft: Draft, templates: ReadonlyMap<string, Template>): void {
  const flows = [...templates.values()].flatMap((template) => flowsOutOf(template, templates));
  const onward = new Map<Name, Set<Name>>();
  for (const { from, to } of flows) onward.set(from, (onward.get(from) ?? new Set()).add(to));
  for (const { from, to, use, grows } of flows) {
    const template = templates.get(use.name.name)!;
    if (!grows || template.isEndless) continue;
    const reached = new Set([to]);
    for (const formal of reached) onward.get(formal)?.forEach((next) => reached.add(next));
    if (!reached.has(from)) continue;
    template.isEndless = true;
    const message = `${spellExpression(use)} leads back here with a larger argument each time, so it never ends`;
    const fix = "where a production uses itself, pass its parameters on as they are";
    draft.report(error("endless-expansion", message, use.span, { fix }));
  }
}

function flowsOutOf(template: Template, templates: ReadonlyMap<string, Template>): Flow[] {
  const flows: Flow[] = [];
  for (const { formals, alternatives } of template.productions) {
    const standing = new Map(formals!.map(({ name }, index) => [name, template.formals[index]!]));
    const inUse = (use: Expression): void => {
      if (use.kind !== "application") return;
      use.arguments.forEach((argument, index) => {
        const to = templates.get(use.name.name)?.formals[index];
        inExpression(argument, (part) => {
          const from = part.kind === "name" && standing.get(part.name);
          if (from && to) flows.push({ from, to, use, grows: part !== argument });
        });
      });
    };
    inAlternatives(alternatives, inUse);
  }
  return flows;
}
