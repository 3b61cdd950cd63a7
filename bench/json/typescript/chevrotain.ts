/**
 * JSON with Chevrotain, set up for speed: embedded actions, offsets only, lexer optimizations enforced, one parser for
 * all inputs, alternatives made once, and none of the slower methods for separated lists.
 */
import { loadPackage } from "../../harness/packages.ts";
import { type Json, type JsonObject, unquote, withMember } from "./values.ts";

type TokenType = { readonly name: string };
type Token = { readonly image: string };
type Alternative = { readonly ALT: () => Json };

declare class Base {
  constructor(tokens: TokenType[]);
  input: Token[];
  errors: unknown[];
  performSelfAnalysis(): void;
  RULE<Value>(name: string, body: () => Value): () => Value;
  CONSUME(type: TokenType): Token;
  CONSUME2(type: TokenType): Token;
  SUBRULE<Value>(rule: () => Value): Value;
  SUBRULE2<Value>(rule: () => Value): Value;
  OPTION(body: () => void): void;
  MANY(body: () => void): void;
  OR(alternatives: Alternative[]): Json;
}

interface Chevrotain {
  createToken(options: { name: string; pattern: RegExp | string; group?: string }): TokenType;
  EmbeddedActionsParser: typeof Base;
  Lexer: {
    new (tokens: TokenType[], options: object): { tokenize(text: string): { tokens: Token[]; errors: unknown[] } };
    SKIPPED: string;
  };
}

const { createToken, EmbeddedActionsParser, Lexer } = loadPackage<Chevrotain>("chevrotain");

const TOKENS: TokenType[] = [];

function token(name: string, pattern: RegExp | string, group?: string): TokenType {
  const type = createToken(group === undefined ? { name, pattern } : { name, pattern, group });
  TOKENS.push(type);
  return type;
}

token("Blank", /[ \t\r\n]+/, Lexer.SKIPPED);
// deno-lint-ignore no-control-regex
const STRING = token("String", /"[^"\\\x00-\x1f]*(?:\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})[^"\\\x00-\x1f]*)*"/);
const NUMBER = token("Number", /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/);
const COMMA = token("Comma", ",");
const COLON = token("Colon", ":");
const OPEN_BRACKET = token("OpenBracket", "[");
const CLOSE_BRACKET = token("CloseBracket", "]");
const OPEN_BRACE = token("OpenBrace", "{");
const CLOSE_BRACE = token("CloseBrace", "}");
const TRUE = token("True", "true");
const FALSE = token("False", "false");
const NULL = token("Null", "null");

class JsonParser extends EmbeddedActionsParser {
  readonly alternatives: Alternative[] = [
    { ALT: () => unquote(this.CONSUME(STRING).image) },
    { ALT: () => Number(this.CONSUME(NUMBER).image) },
    { ALT: () => this.SUBRULE(this.array) },
    { ALT: () => this.SUBRULE(this.object) },
    { ALT: () => (this.CONSUME(TRUE), true) },
    { ALT: () => (this.CONSUME(FALSE), false) },
    { ALT: () => (this.CONSUME(NULL), null) },
  ];

  readonly value: () => Json = this.RULE("value", () => this.OR(this.alternatives));

  readonly array: () => Json[] = this.RULE("array", () => {
    let array: Json[] | undefined;
    this.CONSUME(OPEN_BRACKET);
    this.OPTION(() => {
      const elements = array = [this.SUBRULE(this.value)];
      this.MANY(() => {
        this.CONSUME(COMMA);
        elements.push(this.SUBRULE2(this.value));
      });
    });
    this.CONSUME(CLOSE_BRACKET);
    return array ?? [];
  });

  readonly object: () => JsonObject = this.RULE("object", () => {
    const object = {};
    this.CONSUME(OPEN_BRACE);
    this.OPTION(() => {
      const first = unquote(this.CONSUME(STRING).image);
      this.CONSUME(COLON);
      withMember(object, first, this.SUBRULE(this.value));
      this.MANY(() => {
        this.CONSUME(COMMA);
        const key = unquote(this.CONSUME2(STRING).image);
        this.CONSUME2(COLON);
        withMember(object, key, this.SUBRULE2(this.value));
      });
    });
    this.CONSUME(CLOSE_BRACE);
    return object;
  });

  constructor() {
    super(TOKENS);
    this.performSelfAnalysis();
  }
}

const lexer = new Lexer(TOKENS, { positionTracking: "onlyOffset", ensureOptimizations: true });
const parser = new JsonParser();

export function parse(text: string): Json {
  const { tokens, errors } = lexer.tokenize(text);
  parser.input = tokens;
  const value = parser.value();
  if (errors.length + parser.errors.length > 0) throw new SyntaxError("Not JSON");
  return value;
}
