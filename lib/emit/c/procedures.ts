/** The user's reduction procedures and destructors, each as a macro or a static function. */
import type { Rule } from "../../grammar/grammar.ts";
import type { Code } from "../../syntax/statement.ts";
import { stopMacro } from "./hooks.ts";
import type { CPlan } from "./plan.ts";
import { declare } from "./text.ts";
import type { ValueType } from "./types.ts";

interface NamedValue {
  readonly name: string;
  readonly type: ValueType;
}

/** Final text, not a draft: nearly all of it is the user's. */
export function procedureDefinitions(plan: CPlan): string {
  const { types, draft } = plan;
  const stops = plan.mentions("AG_STOP");
  let stop = "";
  const procedures = plan.procedureRules.map(({ left, procedure }) => {
    const { number, code, parameters } = procedure!;
    const values = parameters.map(({ name, token }) => ({ name, type: types.ofParameter(token)! }));
    if (!plan.macros.has(number)) {
      const result = types.of(left[0]!);
      const definition = defineFunction(plan, `ag_rp_${number}`, result, values, code);
      const earlier = stop;
      if (stops) stop = stopMacro(plan, result);
      return stop === earlier ? definition : `${stop}\n\n${definition}`;
    }
    const head = `ag_rp_${number}(${values.map(({ name }) => name).join(", ")})`;
    return draft.locate(code.span.file, code.span.line, `#define ${head} (${code.text.trim()})`);
  });
  const destructors = types.owned.flatMap((type) => {
    if (!type.destructor) return [];
    const { parameter, code } = type.destructor;
    return defineFunction(plan, `ag_destructor_${type.number}`, undefined, [{ name: parameter.name, type }], code);
  });
  return [...procedures, ...stop ? ["#undef AG_STOP"] : [], ...destructors].join("\n\n");
}

/** The call of a rule's procedure, with `ssx` at the rule's first element. */
export function callOf({ macros, types }: CPlan, { procedure }: Rule): string {
  const { number, parameters } = procedure!;
  let values = macros.has(number) ? "" : "PCB_POINTER";
  for (let index = 0; index < parameters.length; index++) {
    const { offset, token } = parameters[index]!;
    values += `${values && ", "}AG_SLOT(${offset}).${types.of(token)!.member}`;
  }
  return `ag_rp_${number}(${values})`;
}

function defineFunction(
  { draft, settings }: CPlan,
  name: string,
  result: ValueType | undefined,
  values: readonly NamedValue[],
  code: Code,
): string {
  const parameters = values.map(({ name, type }) => declare(type.wrapped ? `${type.text} &` : type.text, name));
  let prelude = values.map(({ name }) => code.facts.uses(name) ? "" : `  (void) ${name};\n`).join("");
  if (settings.reentrantParser) {
    parameters.unshift(draft.macro("PCB_DECL"));
    prelude += "  (void) pcb_pointer;\n";
  }
  const head = `${name}(${parameters.join(", ") || "void"})`;

  const expression = code.form === "block" ? "" : code.text.trim();
  const statement = `  ${result ? "return " : ""}${expression}${expression.includes("//") ? "\n" : ""};`;
  let body = expression ? draft.locate(code.span.file, code.span.line, statement) : draft.locateBlock(code);
  // Falling off the end of a function that has a type is undefined, and compilers make use of that.
  if (result && !expression && !code.facts.uses("return")) {
    body = `  static ${declare(result.text, "ag_nothing")};\n${prelude}  {\n${body}\n  }\n  return ag_nothing;`;
  } else if (prelude) {
    body = `${prelude}  {\n${body}\n  }`;
  }
  return `static ${declare(result?.text ?? "void", head)} {\n${body}\n}`;
}
