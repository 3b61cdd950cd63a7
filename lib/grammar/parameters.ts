/** Checks the parameters of procedures against their tokens and against the target language. */
import { advice, error, warning } from "../diagnostic.ts";
import { RESERVED_WORDS, TYPESCRIPT_VALUES } from "../syntax/reserved_words.ts";
import type { Draft } from "./draft.ts";
import type { Parameter, Procedure } from "./grammar.ts";
import { isInferred } from "./values.ts";

export function rejectDuplicates(draft: Draft, parameters: readonly Parameter[]): void {
  const seen = new Set<string>();
  for (const { name, span } of parameters) {
    if (seen.has(name)) {
      draft.report(error("duplicate-parameter", `two parameters of this rule are called '${name}'`, span));
    }
    seen.add(name);
  }
}

/** For a rule without a procedure, where only an immediate action can see a parameter. */
export function warnOfUnusedParameters(draft: Draft, right: readonly number[], parameters: readonly Parameter[]): void {
  if (parameters.length === 0) return;
  const lastAction = right.findLastIndex((token) => draft.token(token).kind === "action");
  const unused = parameters.find(({ offset }) => offset >= lastAction);
  if (!unused) return;
  const message = `the rule names the parameter '${unused.name}' but has no procedure`;
  const fix = `add a procedure, such as '= ${unused.name};', or drop the parameter`;
  draft.report(warning("parameter-without-procedure", message, unused.span, { fix }));
}

/** Also drops each parameter whose token has no value. */
export function checkParameters(draft: Draft): void {
  const hasValue = ({ token }: Parameter): boolean =>
    draft.token(token).type !== undefined || isInferred(draft.token(token), draft.target);
  for (const rule of draft.rules) {
    const { procedure } = rule;
    if (!procedure || procedure.parameters.length === 0) continue;
    if (!procedure.parameters.every(hasValue)) {
      for (const parameter of procedure.parameters) if (!hasValue(parameter)) reportVoid(draft, procedure, parameter);
      rule.procedure = { ...procedure, parameters: procedure.parameters.filter(hasValue) };
    }
    if (!procedure.recipe) rule.procedure = checkNames(draft, rule.procedure!);
  }
}

function reportVoid(draft: Draft, { code }: Procedure, { token: index, name, span }: Parameter): void {
  const token = draft.token(index);
  const { numberType } = draft.facts;
  const giveType = token.kind === "named"
    ? `give it a type where it is defined, as in: (${numberType}) ${
      token.template ? `${token.template}<...>` : token.display
    } -> ...`
    : `give it a type by a setting, as in: [ default ${token.rules.length ? "token" : "input"} type = ${numberType} ]`;
  const message = `${token.display} has no value to give the parameter '${name}'`;
  draft.report(
    code.facts.uses(name)
      ? error("void-parameter", message, span, { fix: giveType })
      : warning("void-parameter", message, span, { fix: `drop the parameter, or ${giveType}` }),
  );
}

/**
 * A reserved word is harmless where it is never declared: in a macro of C, or unused in TypeScript. One such as `true`
 * may be meant as itself, so its parameter is dropped, and only advice says so.
 */
function checkNames(draft: Draft, procedure: Procedure): Procedure {
  const { family } = draft.facts;
  const parameters = procedure.parameters.filter(({ name, span }) => {
    if (!RESERVED_WORDS[family].has(name)) return true;
    const isDeclared = family === "c"
      ? !draft.settings.allowMacros || !suitsMacro(procedure)
      : procedure.code.facts.uses(name);
    if (!isDeclared) return true;
    const isValue = family !== "c" && TYPESCRIPT_VALUES.has(name);
    const outcome = isValue ? "in the code it does not mean this parameter" : "it cannot name a parameter";
    const message = `'${name}' is reserved in ${family === "c" ? "C" : "JavaScript"}, so ${outcome}`;
    const fix = `choose another name, such as '${name}_'`;
    draft.report((isValue ? advice : error)("reserved-parameter", message, span, { fix }));
    return !isValue;
  });
  return parameters.length === procedure.parameters.length ? procedure : { ...procedure, parameters };
}

/** In C a short procedure may be a macro, unless the preprocessor could change its meaning. */
export function suitsMacro({ code: { form, text, facts }, parameters }: Procedure): boolean {
  if (form === "block" || text.includes("\n") || text.trim() === "" || facts.needsPreprocessing) return false;
  // A parameter that the text lacks may be meant for a macro that the text uses.
  return parameters.every(({ name }) => facts.uses(name) && !facts.hasMember(name));
}
