/** The user's reduction procedures and destructors, each as a macro or a static function. */
import type { Rule } from "../../grammar/grammar.ts";
import type { Code } from "../../syntax/statement.ts";
import { declare } from "./declaration.ts";
import { c, concatenate, type Fragment, join, keyOf, located, NOTHING, paragraphs } from "./fragment.ts";
import { stopMacro } from "./hooks.ts";
import type { CPlan } from "./plan.ts";
import type { ValueType } from "./types.ts";
import { copyBlock } from "./user_code.ts";

interface NamedValue {
  readonly name: string;
  readonly type: ValueType;
}

export function procedureDefinitions(plan: CPlan): Fragment {
  const { types } = plan;
  const stops = plan.mentions("AG_STOP");
  let stop = NOTHING;
  const procedures = plan.procedureRules.map(({ left, procedure }) => {
    const { number, code, parameters } = procedure!;
    const values = parameters.map(({ name, token }) => ({ name, type: types.ofParameter(token)! }));
    if (!plan.macros.has(number)) {
      const result = types.of(left[0]!);
      const definition = defineFunction(plan, c`ag_rp_${number}`, result, values, code);
      if (!stops) return definition;
      const earlier = stop;
      stop = stopMacro(result);
      return keyOf(stop) === keyOf(earlier) ? definition : c`${stop}\n\n${definition}`;
    }
    const names = values.map(({ name }) => name).join(", ");
    return located(code.span.file, code.span.line, c`#define ag_rp_${number}(${names}) (${code.text.trim()})`);
  });
  const destructors = types.owned.flatMap((type) => {
    if (!type.destructor) return [];
    const { parameter, code } = type.destructor;
    return defineFunction(plan, c`ag_destructor_${type.number}`, undefined, [{ name: parameter.name, type }], code);
  });
  const definitions = [...procedures, ...stop === NOTHING ? [] : [c`#undef AG_STOP`], ...destructors];
  // An empty string keeps the place of the section.
  return definitions.length > 0 ? paragraphs(definitions) : c`${""}`;
}

/** The call of a rule's procedure, with `ssx` at the rule's first element. */
export function callOf({ macros, types }: CPlan, { procedure }: Rule): Fragment {
  const { number, parameters } = procedure!;
  const values = join(parameters.map(({ offset, token }) => c`AG_SLOT(${offset}).${types.of(token)!.member}`), ", ");
  if (macros.has(number)) return c`ag_rp_${number}(${values})`;
  return parameters.length > 0 ? c`ag_rp_${number}(PCB_POINTER, ${values})` : c`ag_rp_${number}(PCB_POINTER)`;
}

function defineFunction(
  { settings }: CPlan,
  name: Fragment,
  result: ValueType | undefined,
  values: readonly NamedValue[],
  code: Code,
): Fragment {
  const parameters = values.map(({ name, type }) => type.wrapped ? c`${type.text} &${name}` : declare(type, name));
  const head = values.length > 0 ? c`${name}(PCB_DECL, ${join(parameters, ", ")})` : c`${name}(PCB_DECL)`;
  const unused = values.map(({ name }) => name).filter((name) => !code.facts.uses(name));
  if (settings.reentrantParser) unused.push("pcb_pointer");
  const prelude = concatenate(unused.map((name) => c`  (void) ${name};\n`));

  const expression = code.form === "block" ? "" : code.text.trim();
  let body = expression
    ? located(code.span.file, code.span.line, result ? c`  return ${expression};` : c`  ${expression};`)
    : copyBlock(code);
  // Falling off the end of a function that has a type is undefined, and compilers make use of that.
  if (result && !expression && !code.facts.uses("return")) {
    body = c`  static ${declare(result, "ag_nothing")};\n${prelude}  {\n${body}\n  }\n  return ag_nothing;`;
  } else if (unused.length > 0) {
    body = c`${prelude}  {\n${body}\n  }`;
  }
  return result ? c`static ${declare(result, head)} {\n${body}\n}` : c`static void ${head} {\n${body}\n}`;
}
