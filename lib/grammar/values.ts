/** Gives tokens their types and procedures their numbers, and finds the values that anything ever reads. */
import { error, type Span } from "../diagnostic.ts";
import type { TypeName } from "../syntax/statement.ts";
import { typeTokens } from "../syntax/type_tokens.ts";
import { type Target, TARGETS } from "../targets.ts";
import type { Draft } from "./draft.ts";
import { type Procedure, type Rule, startRules, type Token } from "./grammar.ts";

/** In TypeScript, the rules give the type of a virtual production, an action, an instance or a part of a tree. */
export function isInferred({ type, kind, template, buildsTree }: Token, target: Target): boolean {
  const isOpen = kind === "named" ? buildsTree || template !== undefined : kind === "virtual" || kind === "action";
  return isOpen && type === undefined && TARGETS[target].infersTypes;
}

/** Whether a token has no value in TypeScript. */
export function isVoid({ tokens }: { readonly tokens: readonly Token[] }, index: number): boolean {
  const token = tokens[tokens[index]!.inner ?? index]!;
  return token.type === undefined && !isInferred(token, "typescript");
}

export function declareType(draft: Draft, declared: Map<number, TypeName>, token: number, type: TypeName): void {
  const earlier = declared.get(token);
  if (earlier && !sameType(draft, earlier.text, type.text)) {
    const message = `'${draft.token(token).display}' is declared both (${earlier.text}) and (${type.text})`;
    const notes = [{ message: "the earlier declaration", span: earlier.span }];
    draft.report(error("type-declared-twice", message, type.span, { notes }));
  } else declared.set(token, type);
}

/** Types are compared token by token. */
function sameType({ facts }: Draft, left: string, right: string): boolean {
  const tidy = (type: string): string => typeTokens(type, facts.family).map(({ text }) => text).join(" ");
  return left === right || tidy(left) === tidy(right);
}

/** A token that is a key of `sources` has the type of that other token, which comes before it. */
export function assignTypes(
  draft: Draft,
  declared: ReadonlyMap<number, TypeName>,
  sources: ReadonlyMap<number, number>,
): void {
  const { defaultInputType, defaultTokenType } = draft.settings;
  draft.tokens.forEach((token, index) => {
    if (sources.has(index) && !declared.has(index)) {
      token.type = draft.token(sources.get(index)!).type;
      return;
    }
    if (
      token.kind === "special" || token.type !== undefined || (!declared.has(index) && isInferred(token, draft.target))
    ) return;
    const isInput = token.kind === "set" || token.kind === "keyword" || token.kind === "external";
    const spelling = draft.facts.infersTypes && token.keyword ? JSON.stringify(token.keyword.text) : undefined;
    const type = declared.get(index)?.text ?? spelling ?? (isInput ? defaultInputType : defaultTokenType);
    if (type !== "void") token.type = type;
  });
}

export function checkDestructors(draft: Draft): void {
  for (const { destructor, type, display } of draft.facts.family === "c" ? draft.tokens : []) {
    if (destructor === undefined || type !== undefined) continue;
    const { name, span } = destructor.parameter;
    const fix = "give it a type, or take it off the destructor's list";
    draft.report(error("void-parameter", `${display} has no value to give the parameter '${name}'`, span, { fix }));
  }
}

export function numberProcedures(draft: Draft, compare: (left: Span, right: Span) => number): void {
  const procedures = [...new Set(draft.rules.flatMap(({ procedure }) => procedure ?? []))];
  procedures.sort((left, right) => compare(left.code.span, right.code.span));
  procedures.forEach((procedure, index) => procedure.number = index + 1);
}

/** The element whose value a rule without a procedure passes on: the first that is no `%not`. */
export function passedElement({ tokens }: { readonly tokens: readonly Token[] }, { right }: Rule): number {
  return right.length < 2 || !tokens[right[0]!]!.excluded
    ? 0
    : Math.max(0, right.findIndex((token) => !tokens[token]!.excluded));
}

/** Whether the value of a rule without a procedure is made from this element. */
export function isValueSource(grammar: { readonly tokens: readonly Token[] }, rule: Rule, index: number): boolean {
  const { value, right } = rule;
  return index === passedElement(grammar, rule) || value === "new list" ||
    (value === "append" && index === right.length - 1);
}

/** Sets `valued`, and drops the collecting of lists that nothing reads. Each start rule has one of `starts`. */
export function markValued(draft: Draft, starts: readonly number[]): void {
  const valued = new Set<number>();
  startRules(draft).forEach((rule, index) => {
    const start = draft.token(starts[index]!);
    if (start.type !== undefined || isInferred(start, draft.target)) valued.add(draft.rules[rule]!.right.at(-1)!);
  });
  const take = (right: readonly number[], position: number, { parameters }: Procedure): void =>
    parameters.forEach(({ offset }) => position + offset >= 0 && valued.add(right[position + offset]!));
  draft.rules.forEach(({ procedure, right }) => {
    if (procedure) take(right, 0, procedure);
    for (let position = 0; position < right.length; position++) {
      const { kind, rules } = draft.token(right[position]!);
      if (kind === "action") take(right, position, draft.rules[rules[0]!]!.procedure!);
    }
  });
  for (const token of valued) {
    if (draft.facts.infersTypes && isVoid(draft, token)) continue;
    draft.token(token).valued = true;
    for (const rule of draft.token(token).rules) {
      const source = draft.rules[rule]!;
      if (source.procedure) continue;
      source.right.forEach((element, index) => {
        if (draft.facts.collectsLists ? isValueSource(draft, source, index) : index === passedElement(draft, source)) {
          valued.add(element);
        }
      });
    }
  }
  draft.rules.forEach((rule) => {
    if (!draft.facts.collectsLists || !valued.has(rule.left[0]!)) {
      rule.value = rule.right.length === 0 ? "zero" : "first";
    }
  });
}
