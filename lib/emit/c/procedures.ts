/** The user's reduction procedures and destructors, each as a macro or a static function. */
import type { Procedure, Rule } from "../../grammar/grammar.ts";
import type { Code } from "../../syntax/statement.ts";
import { procedureRules } from "../output.ts";
import type { Plan } from "./plan.ts";
import type { ValueType } from "./types.ts";

interface NamedValue {
  readonly name: string;
  readonly type: ValueType;
}

export function procedureDefinitions(plan: Plan): string {
  const { grammar, types, page } = plan;
  const procedures = procedureRules(grammar).map(({ left, procedure }) => {
    const { number, code, parameters } = procedure!;
    const values = parameters.map(({ name, token }) => ({ name, type: types.of(token)! }));
    if (!isMacro(plan, procedure!)) return defineFunction(plan, `ag_rp_${number}`, types.of(left[0]!), values, code);
    const names = page.keep(values.map(({ name }) => name).join(", "));
    return page.copy(code, `#define ag_rp_${number}(${names}) (${page.keep(code.text.trim())})`);
  });
  const destructors = types.owned.flatMap((type) => {
    if (!type.destructor) return [];
    const { parameter, code } = type.destructor;
    return defineFunction(plan, `ag_destructor_${type.number}`, undefined, [{ name: parameter.name, type }], code);
  });
  return [...procedures, ...destructors].join("\n\n");
}

/** The call of a rule's procedure, with `ssx` at the rule's first element. */
export function callOf(plan: Plan, { procedure }: Rule): string {
  const values = procedure!.parameters.map(({ offset, token }) => `AG_SLOT(${offset}).${plan.types.of(token)!.member}`);
  return `ag_rp_${procedure!.number}(${[...isMacro(plan, procedure!) ? [] : ["PCB_POINTER"], ...values].join(", ")})`;
}

/** A short procedure is a macro unless the preprocessor could change its meaning. */
function isMacro({ settings }: Plan, { code, parameters }: Procedure): boolean {
  if (!settings.allowMacros || code.form === "block" || /\n|\/[/*]|#|^\s*$/.test(code.text)) return false;
  const members = new Set(Array.from(code.text.matchAll(/(?:\.|->|::)\s*(\w+)/g), ([, member]) => member));
  // A parameter that the text lacks may be meant for a macro that the text uses.
  return parameters.every(({ name }) => code.identifiers.has(name) && !members.has(name));
}

function defineFunction(
  { page, settings }: Plan,
  name: string,
  result: ValueType | undefined,
  values: readonly NamedValue[],
  code: Code,
): string {
  const parameters = values.map(({ name, type }) =>
    page.declare(type.text + (type.wrapped ? " &" : ""), page.keep(name))
  );
  const head = `${name}(${["PCB_DECL", ...parameters].join(", ")})`;
  const unused = [
    ...settings.reentrantParser ? ["pcb_pointer"] : [],
    ...values.filter(({ name }) => !code.identifiers.has(name)).map(({ name }) => page.keep(name)),
  ];
  const isEmpty = code.text.trim() === "";
  const expression = page.keep(code.text.trim() + (code.text.includes("//") ? "\n" : ""));
  const body = code.form === "block" || isEmpty
    ? page.copyBlock(code)
    : page.copy(code, result ? `  return ${expression};` : `  ${expression};`);
  // Falling off the end of a function that has a type is undefined, and compilers make use of that.
  const fallsOff = result && (code.form === "block" || isEmpty) && !code.text.includes("return");
  const lines = unused.length === 0 && !fallsOff ? [body] : [
    ...fallsOff ? [`  static ${page.declare(result.text, "ag_nothing")};`] : [],
    ...unused.map((each) => `  (void) ${each};`),
    "  {",
    body,
    "  }",
    ...fallsOff ? ["  return ag_nothing;"] : [],
  ];
  return `static ${result ? page.declare(result.text, head) : `void ${head}`} {\n${lines.join("\n")}\n}`;
}
