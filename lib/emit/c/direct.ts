import type { Library } from "./link.ts";
import type { Plan } from "./plan.ts";
import type { RuleWork } from "./work.ts";
export function directCode(_plan: Plan, _work: RuleWork): { tables: Library; functions: Library } | undefined {
  return undefined;
}
