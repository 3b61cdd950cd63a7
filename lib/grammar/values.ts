/** Gives tokens their types and procedures their numbers, and finds the values that anything ever reads. */
import { error } from "../diagnostic.ts";
import type { TypeName } from "../syntax/statement.ts";
import type { Draft } from "./draft.ts";
import type { Parameter, Procedure, Token } from "./grammar.ts";

/** In TypeScript, the value of a virtual production or immediate action has the type that its rules give it. */
export function isInferred(token: Token, target: Draft["target"]): boolean {
  return target === "typescript" && token.type === undefined && (token.kind === "virtual" || token.kind === "action");
}

/** Whether a token has no value in TypeScript. */
export function isVoid({ tokens }: { readonly tokens: readonly Token[] }, index: number): boolean {
  const token = tokens[tokens[index]!.inner ?? index]!;
  return token.type === undefined && !isInferred(token, "typescript");
}

export function assignTypes(draft: Draft, declared: ReadonlyMap<number, TypeName>): void {
  const { defaultInputType, defaultTokenType } = draft.settings;
  draft.tokens.forEach((token, index) => {
    if (token.kind === "special" || (!declared.has(index) && isInferred(token, draft.target))) return;
    const isInput = token.kind === "set" || token.kind === "keyword" || token.kind === "external";
    const spelling = draft.target === "typescript" && token.keyword ? JSON.stringify(token.keyword.text) : undefined;
    const type = declared.get(index)?.text ?? spelling ?? (isInput ? defaultInputType : defaultTokenType);
    if (type !== "void") token.type = type;
  });
}

export function checkParameters(draft: Draft): void {
  const reported = new Set<number>();
  const check = ({ token: index, name, span }: Parameter): void => {
    const token = draft.token(index);
    if (token.type !== undefined || isInferred(token, draft.target) || reported.has(span.start)) return;
    reported.add(span.start);
    const example = draft.target === "c" ? "int" : "number";
    const fix = token.kind === "named"
      ? `give it a type where it is defined, as in: (${example}) ${token.display} -> ...`
      : `give it a type by a setting, as in: [ default ${token.rules.length ? "token" : "input"} type = ${example} ]`;
    draft.report(
      error("void-parameter", `${token.display} has no value to give the parameter '${name}'`, span, { fix }),
    );
  };
  draft.rules.forEach(({ procedure }) => procedure?.parameters.forEach(check));
}

export function numberProcedures(draft: Draft): void {
  const rules = draft.rules.filter((rule) => rule.procedure);
  rules.sort((left, right) => left.procedure!.code.span.start - right.procedure!.code.span.start);
  rules.forEach((rule, index) => rule.procedure!.number = index + 1);
}

/** Sets `valued`, and drops the collecting of lists that nothing reads. */
export function markValued(draft: Draft, start: number): void {
  const valued = new Set<number>();
  if (draft.token(start).type !== undefined || isInferred(draft.token(start), draft.target)) {
    valued.add(draft.rules[0]!.right.at(-1)!);
  }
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
    if (draft.target === "typescript" && isVoid(draft, token)) continue;
    draft.token(token).valued = true;
    for (const rule of draft.token(token).rules) {
      const { procedure, right, value } = draft.rules[rule]!;
      if (procedure || right.length === 0) continue;
      valued.add(right[0]!);
      if (value === "append" && draft.target === "typescript") valued.add(right[1]!);
    }
  }
  draft.rules.forEach((rule) => {
    if (draft.target === "c" || !valued.has(rule.left[0]!)) rule.value = rule.right.length === 0 ? "zero" : "first";
  });
}
