/**
 * Implements `syntax tree`. A rule whose value is wanted, and that has neither a procedure nor a declared type, gets a
 * procedure with a recipe in place of code. So every later phase treats a node as it treats any value that a procedure
 * makes, and only the emitter and the interpreter read recipes.
 */
import { error, type Span, warning } from "../diagnostic.ts";
import type { TypeName } from "../syntax/statement.ts";
import type { Draft } from "./draft.ts";
import type { Parameter, Procedure, Recipe, Rule, Token } from "./grammar.ts";
import { warnOfUnusedParameters } from "./parameters.ts";
import { isInferred, isValueSource, passedElement } from "./values.ts";

/** What a node has besides its fields. Assigning the last would change its prototype. */
const NODE_MEMBERS: readonly string[] = ["kind", "start", "end", "__proto__"];
const LEXEME_MEMBERS: readonly string[] = [...NODE_MEMBERS, "text", "missing"];

/** Comes before types are assigned. The sets of a scanner stand for its values, not for text. */
export function markTreeTokens(draft: Draft, declared: ReadonlyMap<number, TypeName>, isScanned: boolean): void {
  draft.tokens.forEach((token, index) => {
    if (declared.has(index)) return;
    token.buildsTree = token.kind === "named" || (token.kind === "set" && !isScanned);
  });
}

/** `starts` are the tokens whose values a parse gives. */
export function addRecipes(draft: Draft, starts: readonly number[]): void {
  const holders = findHolders(draft);
  const wanted = new Set(starts);
  const want = (procedure: Procedure | undefined): void =>
    procedure?.parameters.forEach(({ token }) => wanted.add(token));
  for (const rule of draft.rules) want(rule.procedure);
  for (const index of wanted) {
    const token = draft.token(index);
    if (token.kind === "set" || (token.type === undefined && !isInferred(token, draft.target))) continue;
    for (const rule of token.rules.map((rule) => draft.rules[rule]!)) {
      if (takesRecipe(draft, rule)) want(rule.procedure = procedureFor(draft, rule, holders));
      if (rule.procedure) continue;
      rule.right.forEach((element, position) => isValueSource(draft, rule, position) && wanted.add(element));
    }
  }
}

/** Reports what is written for a node in a rule that builds none. False if the target can build none at all. */
export function checkNodeRules(draft: Draft, place: Span | undefined): boolean {
  const { syntaxTree } = draft.settings;
  if (syntaxTree && !draft.facts.buildsTrees) {
    const fix = "add [ target = typescript ] at the top of the file, or build the tree with procedures";
    draft.report(error("conflicting-settings", "'syntax tree' is not for C", place!, { fix }));
    return false;
  }
  for (const rule of draft.rules) {
    if (syntaxTree && takesRecipe(draft, rule)) continue;
    if (syntaxTree && !rule.procedure) warnOfUnusedParameters(draft, rule.right, rule.parameters ?? []);
    if (!rule.nodeKind) continue;
    const [reason, fix] = !syntaxTree
      ? ["the grammar builds no tree", "add [ syntax tree ]"]
      : rule.procedure
      ? ["the rule has a procedure", "drop one of the two"]
      : ["the rule's token has a declared type", "drop one of the two"];
    draft.report(warning("kind-without-node", `%as has no effect, as ${reason}`, rule.nodeKind.span, { fix }));
  }
  return true;
}

function takesRecipe(draft: Draft, { origin, procedure, left }: Rule): boolean {
  return origin === "user" && !procedure && isInferred(draft.token(left[0]!), draft.target);
}

/** The tokens that count as nonterminals: productions that have a value, and virtual ones that may give such a value. */
function findHolders(draft: Draft): Set<number> {
  const holders = new Set<number>();
  const users = draft.tokens.map((): number[] => []);
  draft.tokens.forEach((token, index) => {
    const { kind, type, lexeme, disregarded, excluded } = token;
    const own = token.rules.map((rule) => draft.rules[rule]!);
    if (disregarded || excluded || (type === undefined && !isInferred(token, draft.target))) return;
    const isOwnValue = (rule: Rule): boolean => Boolean(rule.procedure ?? rule.nodeKind ?? rule.parameters?.length);
    if (kind === "named" || (kind === "virtual" && (lexeme || own.some(isOwnValue)))) holders.add(index);
    else if (kind === "virtual") own.forEach(({ right }) => right.forEach((element) => users[element]!.push(index)));
  });
  for (const holder of holders) users[holder]!.forEach((user) => holders.add(user));
  return holders;
}

/** Nothing where the rule's usual value is the right one. */
function procedureFor(draft: Draft, rule: Rule, holders: ReadonlySet<number>): Procedure | undefined {
  const { left, right, nodeKind, parameters = [], span } = rule;
  const token = draft.token(left[0]!);
  const kind = nodeKind?.name ?? token.template ?? token.name;
  const node = (): Procedure => {
    checkFields(draft, parameters, token);
    return procedureOf({ gives: "node", kind: kind ?? token.display, hasText: token.lexeme }, parameters, span);
  };
  if (token.lexeme || (kind !== undefined && (nodeKind || parameters.length > 0))) return node();
  if (parameters.length > 0) {
    checkFields(draft, parameters, token);
    return procedureOf({ gives: "fields" }, parameters, span);
  }

  const offsetsWhere = (test: (element: number) => boolean): number[] =>
    [...right.keys()].filter((offset) => test(right[offset]!));
  const isText = (element: number): boolean => draft.token(element).kind !== "action" && !draft.token(element).excluded;
  const nonterminals = offsetsWhere((element) => holders.has(element));
  const offsets = nonterminals.length > 0 || token.kind === "named" ? nonterminals : offsetsWhere(isText);
  if (offsets.length === 1) {
    const [offset] = offsets as [number];
    if (offset === passedElement(draft, rule)) return undefined;
    return procedureOf({ gives: "element" }, [{ name: "value", offset, token: right[offset]!, span }], span);
  }
  if (token.kind === "named") return node();
  return offsets.length === 0 ? undefined : procedureOf({ gives: "text" }, [], span);
}

function checkFields(draft: Draft, parameters: readonly Parameter[], { lexeme }: Token): void {
  for (const { name, span } of parameters) {
    if (!(lexeme ? LEXEME_MEMBERS : NODE_MEMBERS).includes(name)) continue;
    const message = `${
      lexeme ? "the node of a lexeme" : "every node"
    } has a '${name}' of its own, so no field can be called that`;
    draft.report(error("reserved-parameter", message, span, { fix: "choose another name for the parameter" }));
  }
}

function procedureOf(recipe: Recipe, parameters: readonly Parameter[], span: Span): Procedure {
  const names = new Set(parameters.map(({ name }) => name));
  if (recipe.gives === "node") names.add("$span");
  if (recipe.gives === "text" || (recipe.gives === "node" && recipe.hasText)) names.add("$text");
  const facts = { uses: (name: string): boolean => names.has(name), hasMember: () => false, declares: () => false };
  return { number: 0, code: { form: "expression", text: "", facts, span }, parameters, recipe };
}
