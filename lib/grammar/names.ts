/** Turns expressions into tokens and productions into rules. Tokens are numbered as they are first mentioned. */
import type { Span } from "../diagnostic.ts";
import { LimitExceeded, LIMITS } from "../limits.ts";
import type {
  Alternative,
  Application,
  Code,
  Expression,
  ImmediateAction,
  Keyword,
  Name,
  Operand,
  Production,
  SetExpression,
  TypeName,
  VirtualProduction,
} from "../syntax/statement.ts";
import type { Definitions } from "./definitions.ts";
import type { Draft } from "./draft.ts";
import { isSetExpression } from "./expressions.ts";
import type { Parameter, Procedure } from "./grammar.ts";
import { Instances } from "./instances.ts";
import { addNegation } from "./negation.ts";
import { spellChoices, spellExpression, spellSetExpression } from "./notation.ts";
import { rejectDuplicates, warnOfUnusedParameters } from "./parameters.ts";
import { circularDefinition, nestedTooDeeply, type Sets } from "./sets.ts";
import { foldCase } from "./unicode.ts";
import { declareType } from "./values.ts";
import type { ResolvedAlternative, Virtuals } from "./virtual.ts";

const NO_PARAMETERS: readonly Parameter[] = [];

export class Names {
  /** The types that productions declare, by token. */
  readonly declaredTypes = new Map<number, TypeName>();
  readonly instances: Instances;
  readonly #draft: Draft;
  readonly #definitions: Definitions;
  readonly #sets: Sets;
  readonly #virtuals: Virtuals;
  /** Sets and keywords without a name, by their range of codes or their spelling. */
  readonly #anonymous = new Map<string, number>();
  readonly #compounds = new Map<Expression, number>();
  /** The defined names that are being looked up. */
  readonly #open = new Set<string>();
  #depth = 0;
  #parameterCount = 0;

  constructor(draft: Draft, definitions: Definitions, sets: Sets, virtuals: Virtuals) {
    this.#draft = draft;
    this.#definitions = definitions;
    this.#sets = sets;
    this.#virtuals = virtuals;
    this.instances = new Instances(draft, definitions, virtuals, this);
  }

  addProduction(production: Production): void {
    this.addRules([...new Set(production.left.map((name) => this.tokenOf(name)))], production);
  }

  addRules(left: number[], { type, alternatives }: Production): void {
    if (type) { for (const token of left) declareType(this.#draft, this.declaredTypes, token, type); }
    alternatives.forEach((alternative) => this.#virtuals.addChoice(left, this.#choiceOf(alternative)));
  }

  /** For an attribute, in which the name of a template stands for all its instances, also those that come later. */
  forEachToken(operand: Operand, visit: (token: number) => void): void {
    const template = operand.kind === "name" && this.#definitions.templates.get(operand.name);
    if (template) this.instances.watch(template, visit);
    else visit(this.tokenOf(operand));
  }

  tokenOf(expression: Expression): number {
    switch (expression.kind) {
      case "name":
        return this.#draft.namedTokens.get(expression.name) ?? this.#firstMention(expression);
      case "keyword":
        return this.#keyword(expression);
      case "virtual":
      case "application":
        return this.#compound(expression);
      case "action":
        return this.#action(expression, NO_PARAMETERS, 0);
      case "not": {
        const operand = this.tokenOf(expression.operand);
        return this.#intern(`%${operand}`, () => addNegation(this.#draft, expression, operand));
      }
      default:
        return this.#anonymousSet(expression);
    }
  }

  /** An argument is one token wherever its parameter stands, even if it holds code. */
  #compound(expression: VirtualProduction | Application): number {
    const known = this.#compounds.get(expression);
    if (known !== undefined) return known;
    if (expression.kind === "application" && this.#depth >= LIMITS.nesting) throw nestedTooDeeply(expression.name);
    this.#depth++;
    const token = expression.kind === "virtual" ? this.#virtual(expression) : this.instances.tokenOf(expression);
    this.#depth--;
    this.#compounds.set(expression, token);
    return token;
  }

  /** `earlier` holds the parameters before the element, which stands at `position` in its rule. */
  #element(expression: Expression, earlier: readonly Parameter[], position: number): number {
    if (expression.kind === "action") return this.#action(expression, earlier, position);
    const action = expression.kind === "name" && earlier.length > 0 ? this.#meaningOf(expression) : undefined;
    if (expression.kind !== "name" || action?.kind !== "action") return this.tokenOf(expression);
    // A named action is one token for all the places from which it sees the same parameters.
    const taken = earlier.filter(({ name }) => action.code.facts.uses(name));
    if (taken.length === 0) return this.tokenOf(expression);
    const seen = taken.map(({ name, offset, token }) => [name, offset - position, token]);
    return this.#intern(`!${expression.name},${seen}`, () => this.#action(action, taken, position, expression.name));
  }

  #action(action: ImmediateAction, earlier: readonly Parameter[], position: number, name?: string): number {
    const token = this.#draft.addToken("action", name ?? spellExpression(action), action.span, { name });
    const parameters = earlier.map((parameter) => ({ ...parameter, offset: parameter.offset - position }));
    this.#draft.addRule([token], [], "virtual", action.span, { procedure: this.#procedure(action.code, parameters) });
    return token;
  }

  #anonymousSet(expression: SetExpression): number {
    const key = expression.kind === "range" ? `${expression.low}..${expression.high}` : spellSetExpression(expression);
    return this.#intern(key, () => this.#set(expression, spellExpression(expression), expression.span));
  }

  #firstMention(mention: Name): number {
    const draft = this.#draft;
    const { name } = mention;
    const definition = this.#definitions.defined.get(name);
    const production = this.#definitions.produced.get(name);
    const template = !definition && !production && this.#definitions.templates.get(name);
    if (template) return this.instances.refuseArguments(mention, name, template.formals.map((formal) => formal.name));
    let token: number;
    if (!definition) {
      token = draft.addToken(production ? "named" : "external", name, production?.span ?? mention.span, { name });
    } else if (this.#open.has(name)) {
      // A virtual production may contain itself. This token stands in, and gets its one rule below.
      token = draft.addToken("virtual", name, definition.name.span, { name });
    } else {
      if (++this.#depth > LIMITS.nesting) throw nestedTooDeeply(mention);
      this.#open.add(name);
      token = this.#defined(definition.name, definition.expression);
      this.#open.delete(name);
      this.#depth--;
      const standIn = draft.namedTokens.get(name);
      if (standIn === token) draft.report(circularDefinition(definition.name));
      else if (standIn !== undefined) draft.addRule([standIn], [token], "virtual", definition.name.span);
      token = standIn ?? token;
    }
    draft.namedTokens.set(name, token);
    return token;
  }

  #defined({ name, span }: Name, expression: Expression): number {
    const token = this.#denotesSet(expression) ? this.#set(expression, name, span) : this.tokenOf(expression);
    const facts = this.#draft.token(token);
    if (facts.name === undefined) facts.name = facts.display = name;
    return token;
  }

  #denotesSet(expression: Expression): expression is SetExpression {
    const meaning = this.#meaningOf(expression);
    return meaning !== undefined && meaning.kind !== "name" && isSetExpression(meaning);
  }

  /** What a chain of definitions ends in, unless that is a name without one. */
  #meaningOf(expression: Expression): Expression | undefined {
    let meaning: Expression | undefined = expression;
    for (let step = 0; meaning?.kind === "name" && step <= LIMITS.nesting; step++) {
      meaning = this.#definitions.defined.get(meaning.name)?.expression;
    }
    return meaning;
  }

  #set(expression: SetExpression, display: string, span: Span): number {
    const single = expression.kind === "range" && expression.low === expression.high;
    const literal = single ? { literal: this.#sets.inputCodes(expression)[0]! } : {};
    return this.#draft.addToken("set", display, span, { characters: this.#sets.evaluate(expression), ...literal });
  }

  #keyword(keyword: Keyword): number {
    const codes = this.#sets.inputCodes(keyword).map((code) => foldCase(code, this.#draft.settings));
    return this.#intern(`"${codes}`, () => {
      const text = String.fromCodePoint(...keyword.codes);
      const facts = { keyword: { text, codes, wordSet: -1, isWord: false, reserved: false, soft: false } };
      return this.#draft.addToken("keyword", spellExpression(keyword), keyword.span, facts);
    });
  }

  #intern(key: string, create: () => number): number {
    if (!this.#anonymous.has(key)) this.#anonymous.set(key, create());
    return this.#anonymous.get(key)!;
  }

  #virtual(expression: VirtualProduction): number {
    const { enclosed, optional, repetition, alternatives, span } = expression;
    const virtuals = this.#virtuals;
    const choices = alternatives.map((alternative) => this.#choiceOf(alternative));
    const display = spellExpression(expression);
    if (repetition === "once") return virtuals.oneOf(choices, optional, display, span);

    const listDisplay = spellExpression({ ...expression, optional: false });
    const unit = (from: number, to: number): number => {
      const spelling = spellChoices(alternatives.slice(from, to));
      return virtuals.unit(choices.slice(from, to), enclosed ? `{${spelling}}` : spelling, span);
    };
    const list = repetition === "repeated"
      ? virtuals.oneOrMore(unit(0, choices.length), listDisplay, span)
      : virtuals.alternating(choices.map((_, index) => unit(index, index + 1)), listDisplay, span);
    return optional ? virtuals.orNone(list, display, span) : list;
  }

  #choiceOf({ elements, precedence, nodeKind, procedure, span }: Alternative): ResolvedAlternative {
    const parameters: Parameter[] = [];
    const right = elements.map(({ expression, parameter }, offset) => {
      const token = this.#element(expression, parameters, offset);
      if (parameter) parameters.push({ name: parameter.name, offset, token, span: parameter.span });
      return token;
    });
    // Whether a rule builds a node is known only when all types are. A node joins the values of equal names.
    const mayBuildNode = this.#draft.settings.syntaxTree && !procedure;
    const isJoined = mayBuildNode && right.every((token) => this.#draft.token(token).kind !== "action");
    if (parameters.length > 1 && !isJoined) rejectDuplicates(this.#draft, parameters);
    if (!procedure && !mayBuildNode) warnOfUnusedParameters(this.#draft, right, parameters);
    const precedenceToken = precedence && this.tokenOf(precedence);
    return {
      right,
      span,
      parameters,
      nodeKind,
      procedure: procedure && this.#procedure(procedure, parameters),
      precedenceToken,
    };
  }

  /** Its number is given when all procedures are known. */
  #procedure(code: Code, parameters: readonly Parameter[]): Procedure {
    if ((this.#parameterCount += parameters.length) <= LIMITS.parameters) return { number: 0, code, parameters };
    const message = `this code takes the grammar past the limit of ${LIMITS.parameters} parameters`;
    const fix = "each immediate action gets all the parameters before it, so cut the rule into shorter ones";
    throw new LimitExceeded("too-many-parameters", message, code.span, { fix });
  }
}
