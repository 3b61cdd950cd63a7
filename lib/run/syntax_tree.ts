/**
 * The syntax tree of a parse, as a generated parser would build it from its recipes. No procedure can run, so a rule
 * that has one gives a node too: of its token's kind, with its parameters as fields, or else with its text.
 */
import { groupBy } from "../collections.ts";
import { endingStates } from "../emit/typescript/empty_spans.ts";
import type { Parameter, Recipe } from "../grammar/grammar.ts";
import { isVoid, passedElement } from "../grammar/values.ts";
import { isInserted } from "../runtime/splice.ts";
import { joinItems } from "../runtime/tree.ts";
import { offsetsOf, textOf } from "./input.ts";
import type { Run, StackEntry } from "./snapshots.ts";

/** A node under `syntax tree`. */
export interface SyntaxNode {
  /** Its token's name, or the one after `%as`. */
  readonly kind: string;
  /** The offset at which it starts. */
  readonly start: number;
  /** The offset just past it, without the disregarded text that follows. */
  readonly end: number;
  /** Its fields, and for a lexeme `text`. */
  readonly [field: string]: SyntaxValue;
}

/** What a rule gives under `syntax tree`. */
export type SyntaxValue =
  | SyntaxNode
  | string
  | number
  | true
  | undefined
  | readonly SyntaxValue[]
  | { readonly [field: string]: SyntaxValue };

/** `top` is the entry that the parser accepted. */
export function syntaxTreeOf(run: Run, top: StackEntry): SyntaxValue {
  const builder = new Builder(run);
  const values: SyntaxValue[] = [];
  const pending: { entry: StackEntry; isOpen: boolean }[] = [{ entry: top, isOpen: false }];
  for (let next; (next = pending.pop());) {
    const { entry, isOpen } = next;
    const count = entry.last ? run.program.automaton.grammar.rules[entry.rule]!.right.length : 0;
    if (isOpen || count === 0) {
      values.push(builder.valueOf(entry, values.splice(values.length - count)));
      continue;
    }
    pending.push({ entry, isOpen: true });
    for (let left = count, element = entry.last!; left > 0; left--, element = element.below!) {
      pending.push({ entry: element, isOpen: false });
    }
  }
  return values[0];
}

class Builder {
  readonly #run: Run;
  /** By rule. */
  readonly #endingStates = new Map<number, readonly number[]>();

  constructor(run: Run) {
    this.#run = run;
  }

  /** `elements` is empty for a token whose inside was not kept. */
  valueOf(entry: StackEntry, elements: SyntaxValue[]): SyntaxValue {
    const { grammar } = this.#run.program.automaton;
    const token = grammar.tokens[entry.token]!;
    const rule = grammar.rules[entry.rule];
    if (token.keyword) return token.keyword.text;
    if (isVoid(grammar, entry.token) && !rule?.procedure) return undefined;
    if (!rule || token.kind === "set") return this.#textOf(entry);
    const { procedure, value, right } = rule;
    if (token.kind === "action") return undefined;
    if (procedure?.recipe) return this.#follow(procedure.recipe, procedure.parameters, entry, elements);
    if (procedure || elements.length < right.length || (token.lexeme && token.type !== undefined)) {
      const parameters = elements.length > 0 ? procedure?.parameters ?? [] : [];
      const kind = token.template ?? token.display;
      return this.#follow({ gives: "node", kind, hasText: parameters.length === 0 }, parameters, entry, elements);
    }
    if (value === "append") (elements[0] as SyntaxValue[]).push(elements.at(-1));
    if (value === "zero" || value === "empty list") return value === "zero" ? undefined : [];
    return value === "new list" ? elements : elements[passedElement(grammar, rule)];
  }

  #follow(
    recipe: Recipe,
    parameters: readonly Parameter[],
    entry: StackEntry,
    elements: readonly SyntaxValue[],
  ): SyntaxValue {
    if (recipe.gives === "text") return this.#textOf(entry);
    if (recipe.gives === "element") return elements[parameters[0]!.offset];
    const node: Record<string, SyntaxValue> = recipe.gives === "node"
      ? { kind: recipe.kind, ...this.#spanOf(entry) }
      : {};
    if (recipe.gives === "node" && recipe.hasText) {
      node.text = this.#textOf(entry);
      if (isInserted(this.#run.input.units, entry.start, entry.end)) node.missing = true;
    }
    for (const [name, own] of groupBy(parameters, ({ name }) => name)) {
      const values = own.map(({ offset }) => elements[offset]);
      const value = values.length > 1 ? joinItems(values) as SyntaxValue : values[0];
      // A procedure's parameter may have any name.
      if (value !== undefined) node[Object.hasOwn(node, name) || name === "__proto__" ? `${name}_` : name] = value;
    }
    return node;
  }

  #textOf({ start, end }: StackEntry): string {
    return textOf(this.#run.input, start, end);
  }

  /** An empty node that may end another stands before the disregarded text, as in a generated parser. */
  #spanOf(entry: StackEntry): { start: number; end: number } {
    const { program: { automaton }, input } = this.#run;
    let [start, end] = [entry.start, entry.end];
    if (start === end) {
      if (!this.#endingStates.has(entry.rule)) this.#endingStates.set(entry.rule, endingStates(automaton, entry.rule));
      let before = this.#endingStates.get(entry.rule)!.includes(entry.below!.state) ? entry.below : undefined;
      while (before && before.start === before.end) before = before.below;
      if (before) start = end = before.end;
    }
    [start, end] = offsetsOf(input, start, end);
    return { start, end };
  }
}
