/**
 * An optional part is a token with a null rule, so the parser must know where the part would start that it is missing.
 * Where it cannot, each rule that has the part is written with it and without it.
 *
 * If something takes the value of the missing part, a null token still gives that. It stands as late as it can: before
 * the next immediate action, else at the end of the rule.
 */
import { withRules } from "../grammar/copies.ts";
import type { Grammar, Parameter, Rule, Token } from "../grammar/grammar.ts";
import { isInferred, isVoid, passedElement } from "../grammar/values.ts";
import type { Conflict } from "./automaton.ts";

/** One rewriting adds no more rules than this. */
const MOST_COPIES = 500;

/** The optional parts that some conflict would end too early: as missing, or as just one element. */
export function suspectOptionals(grammar: Grammar, conflicts: readonly Conflict[]): Set<number> {
  const { tokens, rules, skips } = grammar;
  const reduced = new Set(conflicts.flatMap((conflict) => conflict.rules));
  const isSuspect = (token: number): boolean => {
    const { rules: [first, ...others], sticky, subgrammar, lexeme, disregarded } = tokens[token]!;
    const { right, origin, procedure } = rules[first!]!;
    if (right.length > 0 || origin !== "virtual" || procedure || others.length === 0) return false;
    if (sticky || subgrammar || lexeme || disregarded || skips.includes(token)) return false;
    return !others.some((rule) => rules[rule]!.right.includes(token)) &&
      (reduced.has(first!) || canInline(grammar, token));
  };
  return new Set([...reduced].map((rule) => rules[rule]!.left[0]!).filter(isSuspect));
}

/**
 * Whether each choice of the part is one element, which can stand in its place with no change that a procedure could
 * see.
 */
function canInline(grammar: Grammar, optional: number): boolean {
  const { tokens, rules, settings, target } = grammar;
  const token = tokens[optional]!;
  const hasSameValue = (element: number): boolean => {
    const { kind, type } = tokens[tokens[element]!.inner ?? element]!;
    return kind !== "set" && (isInferred(token, target) ? !isVoid(grammar, element) : type === token.type);
  };
  return !settings.ruleCoverage && token.rules.slice(1).every((rule) => {
    const { right, procedure } = rules[rule]!;
    return right.length === 1 && !procedure && tokens[right[0]!]!.kind !== "action" &&
      (!token.valued || hasSameValue(right[0]!));
  });
}

/** The grammar in which no rule has the optional token; undefined if that is too large, or could be observed. */
export function writeOutOptional(grammar: Grammar, optional: number): Grammar | undefined {
  const { settings } = grammar;
  const tokens = [...grammar.tokens];
  const added: Rule[] = [];
  const [nothing, ...choices] = tokens[optional]!.rules.map((rule) => grammar.rules[rule]!);

  function copyToken(token: number, rules: readonly Rule[], facts: Partial<Token> = {}): number {
    const copy = tokens.push({ ...tokens[token]!, original: tokens[token]!.original ?? token, ...facts }) - 1;
    for (const rule of rules) added.push({ ...rule, left: [copy] });
    return copy;
  }

  const nullable = choices.some(({ right }) => right.every((element) => tokens[element]!.nullable));
  const present = canInline(grammar, optional)
    ? choices.map(({ right, precedence }) => ({ element: right[0]!, precedence }))
    : [{ element: copyToken(optional, choices, { nullable }), precedence: undefined }];
  const actionOf = (token: number): Rule | undefined =>
    tokens[token]!.kind === "action"
      ? added.find(({ left }) => left[0] === token) ?? grammar.rules[tokens[token]!.rules[0]!]
      : undefined;

  function without(rule: Rule, position: number): Rule {
    const { right, procedure, parameters, written, precedence } = rule;
    const action = right.findIndex((token, index) => index > position && actionOf(token));
    const isTaken = [...parameters ?? [], ...procedure?.parameters ?? []].some(({ offset }) => offset === position);
    // For each element of the new rule, its place in the old one.
    const places = [...right.keys()].filter((place) => place !== position);
    if (isTaken || settings.ruleCoverage) places.splice(action < 0 ? places.length : action - 1, 0, position);
    const moved = (list: readonly Parameter[], base: number = 0): Parameter[] =>
      list.map((each) => ({ ...each, offset: places.indexOf(each.offset + base) - (base && places.indexOf(base)) }));

    const elements = places.map((place) => {
      if (place === position) return copyToken(optional, [{ ...nothing!, precedence }]);
      const own = place > position ? actionOf(right[place]!) : undefined;
      if (!own?.procedure?.parameters.length) return right[place]!;
      const seen = moved(own.procedure.parameters, place);
      return copyToken(right[place]!, [{ ...own, procedure: { ...own.procedure, parameters: seen } }]);
    });
    const passesOn = !procedure && (passedElement({ tokens }, rule) === position) && tokens[rule.left[0]!]!.valued;
    return {
      ...rule,
      right: elements,
      written: written && places.map((place) => written[place]!),
      procedure: procedure && { ...procedure, parameters: moved(procedure.parameters) },
      parameters: parameters && moved(parameters),
      value: passesOn ? nothing!.value : elements.length === 0 ? "zero" : rule.value,
      isShortened: true,
    };
  }

  const rules: Rule[] = [];
  for (const [index, rule] of grammar.rules.entries()) {
    const variants = [rule];
    // `RULE_CONTEXT` counts elements, so it would see the change.
    if (rule.right.includes(optional) && (rule.origin !== "user" || (rule.procedure && settings.contextType))) {
      return undefined;
    }
    for (let at = 0; at < variants.length;) {
      const variant = variants[at]!;
      const position = variant.right.indexOf(optional);
      if (position < 0) at++;
      else {
        const wholes = present.map(({ element, precedence }): Rule => ({
          ...variant,
          right: variant.right.with(position, element),
          written: variant.written ?? variant.right,
          // A part that ends the rule was reduced first, so its precedence decided.
          precedence: (position === variant.right.length - 1 && precedence) || variant.precedence,
        }));
        variants.splice(at, 1, ...wholes, without(variant, position));
      }
      if (rules.length - index + variants.length > MOST_COPIES) return undefined;
    }
    rules.push(...variants);
  }
  return withRules({ ...grammar, tokens }, [...rules, ...added]);
}
