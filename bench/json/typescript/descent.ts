/** JSON by recursive descent over character codes, as one writes it for speed without a generator. */
import { type Json, type JsonObject, unquote, withMember } from "./values.ts";

const QUOTE = 0x22, PLUS = 0x2b, COMMA = 0x2c, MINUS = 0x2d, POINT = 0x2e, ZERO = 0x30, NINE = 0x39, COLON = 0x3a;
const OPEN_BRACKET = 0x5b, BACKSLASH = 0x5c, CLOSE_BRACKET = 0x5d, OPEN_BRACE = 0x7b, CLOSE_BRACE = 0x7d;
const LETTER_E = 0x65, LETTER_F = 0x66, LETTER_N = 0x6e, LETTER_T = 0x74, LOWER_CASE = 0x20, END = -1;
const ESCAPE = /["\\/bfnrt]|u[0-9a-fA-F]{4}/y;

export function parse(text: string): Json {
  const reader = new Reader(text);
  const value = reader.value();
  return reader.next() === END ? value : reader.fail();
}

class Reader {
  readonly text: string;
  at = 0;

  constructor(text: string) {
    this.text = text;
  }

  fail(): never {
    throw new SyntaxError(`Unexpected input at offset ${this.at}`);
  }

  /** Skips blanks. It never reads past the end, which would cost the optimized code. */
  next(): number {
    for (const { text } = this; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code !== 0x20 && code !== 0x0a && code !== 0x0d && code !== 0x09) return code;
    }
    return END;
  }

  take(code: number): boolean {
    if (this.next() !== code) return false;
    this.at++;
    return true;
  }

  value(): Json {
    switch (this.next()) {
      case QUOTE:
        return this.string();
      case OPEN_BRACKET:
        return this.array();
      case OPEN_BRACE:
        return this.object();
      case LETTER_T:
        return this.word("true", true);
      case LETTER_F:
        return this.word("false", false);
      case LETTER_N:
        return this.word("null", null);
      default:
        return this.number();
    }
  }

  word(spelling: string, value: Json): Json {
    if (!this.text.startsWith(spelling, this.at)) this.fail();
    this.at += spelling.length;
    return value;
  }

  array(): Json[] {
    this.at++;
    if (this.take(CLOSE_BRACKET)) return [];
    const array = [this.value()];
    while (this.take(COMMA)) array.push(this.value());
    return this.take(CLOSE_BRACKET) ? array : this.fail();
  }

  object(): JsonObject {
    const object = {};
    this.at++;
    if (this.take(CLOSE_BRACE)) return object;
    do {
      const key = this.next() === QUOTE ? this.string() : this.fail();
      withMember(object, key, this.take(COLON) ? this.value() : this.fail());
    } while (this.take(COMMA));
    return this.take(CLOSE_BRACE) ? object : this.fail();
  }

  string(): string {
    const { text, at: start } = this;
    let escaped = false;
    let at = start + 1;
    for (let code = text.charCodeAt(at++); code !== QUOTE; code = text.charCodeAt(at++)) {
      if (code === BACKSLASH) {
        ESCAPE.lastIndex = at++;
        escaped = ESCAPE.test(text) || this.fail();
      } else if (!(code >= 0x20)) this.fail();
    }
    this.at = at;
    return escaped ? unquote(text.slice(start, at)) : text.slice(start + 1, at - 1);
  }

  number(): number {
    const { text, at: start } = this;
    if (text.charCodeAt(this.at) === MINUS) this.at++;
    if (text.charCodeAt(this.at) === ZERO) this.at++;
    else this.digits();
    if (text.charCodeAt(this.at) === POINT) {
      this.at++;
      this.digits();
    }
    if ((text.charCodeAt(this.at) | LOWER_CASE) === LETTER_E) {
      const sign = text.charCodeAt(++this.at);
      if (sign === PLUS || sign === MINUS) this.at++;
      this.digits();
    }
    return Number(text.slice(start, this.at));
  }

  digits(): void {
    const { text } = this;
    let { at } = this;
    for (let code = text.charCodeAt(at); code >= ZERO && code <= NINE;) code = text.charCodeAt(++at);
    if (at === this.at) this.fail();
    this.at = at;
  }
}
