/**
 * Turns each use of a template, or of `list` and `repeat`, into a token. Uses whose arguments are the same tokens share
 * one. An instance is a named token that is called as it was first written.
 */
import { type Details, error, warning } from "../diagnostic.ts";
import { LimitExceeded, LIMITS } from "../limits.ts";
import { didYouMean } from "../suggest.ts";
import type { Application, Expression, Name, Production, SetExpression } from "../syntax/statement.ts";
import type { Definitions } from "./definitions.ts";
import type { Draft } from "./draft.ts";
import { inExpression, Substitution } from "./expressions.ts";
import { spellExpression } from "./notation.ts";
import { countOf, spellTemplate, type Template } from "./templates.ts";
import type { Virtuals } from "./virtual.ts";

/** What instances need of `Names`, which cannot be imported here without a cycle. */
export interface Lookup {
  tokenOf(expression: Expression): number;
  addRules(left: number[], production: Production): void;
}

export const BUILT_IN: ReadonlyMap<
  string,
  { readonly formals: readonly string[]; readonly description: string }
> = new Map([
  ["list", {
    formals: ["item", "separator"],
    description: "One or more items, with separators between them.",
  }],
  ["repeat", {
    formals: ["item", "count"],
    description: "Exactly so many items.",
  }],
]);

export class Instances {
  /** For an instance that has the type of one of its arguments: that argument. */
  readonly typeSources = new Map<number, number>();
  readonly #draft: Draft;
  readonly #definitions: Definitions;
  readonly #virtuals: Virtuals;
  readonly #lookup: Lookup;
  /** By template, and by the tokens of the arguments. */
  readonly #instances = new Map<Template, Map<string, number>>();
  readonly #watchers = new Map<Template, ((token: number) => void)[]>();

  constructor(
    draft: Draft,
    definitions: Definitions,
    virtuals: Virtuals,
    lookup: Lookup,
  ) {
    this.#draft = draft;
    this.#definitions = definitions;
    this.#virtuals = virtuals;
    this.#lookup = lookup;
  }

  tokenOf(use: Application): number {
    const { name: { name }, arguments: given } = use;
    const template = this.#definitions.templates.get(name);
    const formals = template?.formals.map((formal) => formal.name) ??
      BUILT_IN.get(name)?.formals;
    if (!formals) return this.#refuseUnknown(use);
    if (formals.length !== given.length) {
      return this.refuseArguments(use, name, formals);
    }
    limitSize(use);
    if (template) {
      return template.isEndless ? this.#placeholder(use) : this.#instance(template, use);
    }

    const item = this.#lookup.tokenOf(given[0]!);
    const count = name === "repeat" ? this.#countIn(given[1]!) : 1;
    if (count === undefined) return this.#placeholder(use);
    const token = name === "repeat"
      ? this.#virtuals.exactly(item, count, spellExpression(use), use.span)
      : this.#virtuals.separated(
        item,
        this.#lookup.tokenOf(given[1]!),
        spellExpression(use),
        use.span,
      );
    if (!this.#draft.facts.collectsLists) this.typeSources.set(token, item);
    return token;
  }

  /** Calls `visit` for each instance of a template, also for those that are made later. */
  watch(template: Template, visit: (token: number) => void): void {
    this.#instances.get(template)?.forEach((token) => visit(token));
    this.#watchers.set(template, [
      ...this.#watchers.get(template) ?? [],
      visit,
    ]);
  }

  /** Reports a use with too many or too few arguments, and gives a token to go on with. */
  refuseArguments(
    use: Application | Name,
    name: string,
    formals: readonly string[],
  ): number {
    const given = use.kind === "name" ? "none" : use.arguments.length;
    const message = `'${name}' takes ${countOf(formals.length, "argument")}, but is given ${given}`;
    const fix = `write ${spellTemplate(name, formals)}`;
    this.#draft.report(error("wrong-arguments", message, use.span, { fix }));
    return this.#placeholder(use);
  }

  warnOfUnused(): void {
    for (const template of this.#definitions.templates.values()) {
      const { name, span } = template.name;
      if (
        this.#instances.has(template) || template.isEndless ||
        this.#draft.isIncluded(span)
      ) continue;
      this.#draft.report(
        warning("unused-token", `'${name}' is not used`, span),
      );
    }
  }

  #instance(template: Template, use: Application): number {
    const tokens = use.arguments.map((argument) => this.#lookup.tokenOf(argument));
    const known = this.#instances.get(template) ?? new Map<string, number>();
    this.#instances.set(template, known);
    if (known.has(String(tokens))) return known.get(String(tokens))!;

    const name = spellExpression(use);
    const token = this.#draft.addToken("named", name, template.name.span, {
      name,
      template: template.name.name,
    });
    known.set(String(tokens), token);
    this.#watchers.get(template)?.forEach((visit) => visit(token));
    for (const production of template.productions) {
      const formals = production.formals!.map((formal) => formal.name);
      const substitution = new Substitution(
        new Map(
          formals.map((formal, index) => [formal, use.arguments[index]!]),
        ),
        (parameter, argument) => this.#refuseAsSet(parameter, argument),
      );
      const typeSource = tokens[formals.indexOf(production.type?.text ?? "")];
      if (typeSource !== undefined) this.typeSources.set(token, typeSource);
      const type = typeSource === undefined ? production.type : undefined;
      const alternatives = production.alternatives.map((alternative) => substitution.alternative(alternative));
      this.#lookup.addRules([token], { ...production, type, alternatives });
    }
    if (this.#draft.token(token).rules.length === 0) {
      const message = `'${template.name.name}' is declared, but has no rule`;
      this.#draft.report(error("undefined-token", message, template.name.span));
    }
    return token;
  }

  /** The number that an argument is, or that its name is defined as. */
  #countIn(argument: Expression): number | undefined {
    const value = argument.kind === "name" ? this.#definitions.defined.get(argument.name)?.expression : argument;
    const isNumber = value?.kind === "range" && value.low === value.high &&
      /^\d/.test(value.text);
    if (isNumber && value.low <= LIMITS.repeatCount) return value.low;
    const message = `'repeat' counts with a number from 0 to ${LIMITS.repeatCount}, not ${spellExpression(argument)}`;
    const isRange = value?.kind === "range" && value.low < value.high;
    const advice = isRange
      ? {
        fix: "for several counts, write a choice: {repeat<x, 2> | repeat<x, 3>}",
      }
      : {};
    this.#draft.report(
      error("wrong-arguments", message, argument.span, advice),
    );
    return undefined;
  }

  #refuseUnknown(use: Application): number {
    const { defined, produced, templates } = this.#definitions;
    const { name, span } = use.name;
    const plain = defined.get(name)?.name ?? produced.get(name);
    if (plain) {
      const notes = [{ message: "it is defined here", span: plain.span }];
      this.#draft.report(
        error("wrong-arguments", `'${name}' takes no arguments`, use.span, {
          notes,
        }),
      );
    } else {
      const advice: Details = didYouMean(use.name, [...templates.keys(), ...BUILT_IN.keys()]) ?? {};
      this.#draft.reportUndefined(
        name,
        error("undefined-token", `'${name}<...>' is not defined`, span, advice),
      );
    }
    use.arguments.forEach((argument) => this.#lookup.tokenOf(argument));
    return this.#placeholder(use);
  }

  #refuseAsSet(parameter: SetExpression, argument: Expression): SetExpression {
    const notes = [{
      message: `'${spellExpression(parameter)}' is used in a set here`,
      span: parameter.span,
    }];
    this.#draft.report(
      error(
        "not-a-set",
        `${spellExpression(argument)} is not a character set`,
        argument.span,
        { notes },
      ),
    );
    return {
      kind: "range",
      low: 0,
      high: 0,
      text: "0",
      unicode: false,
      span: parameter.span,
    };
  }

  #placeholder(use: Application | Name): number {
    return this.#draft.addPlaceholder(spellExpression(use), use.span);
  }
}

/** A chain of templates may double an argument at each step, which soon passes this limit. */
function limitSize(use: Application): void {
  let count = 0;
  inExpression(use, ({ kind }) => {
    if (
      kind === "name" || kind === "range" || kind === "keyword" ||
      ++count <= LIMITS.nesting
    ) return;
    const message = `these arguments come to more than ${LIMITS.nesting} brackets and operators`;
    throw new LimitExceeded("nesting-limit", message, use.span, {
      fix: "give a large argument a name of its own",
    });
  });
}
