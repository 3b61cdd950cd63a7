/** What the JSON parsers share, so that they differ only in how they parse. The example does the same work. */

export type Json = null | boolean | number | string | Json[] | JsonObject;
export type JsonObject = { [key: string]: Json };

export function withMember(object: JsonObject, key: string, value: Json): JsonObject {
  if (key !== "__proto__") object[key] = value;
  else Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  return object;
}

const CONTROLS: Record<string, string> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" };

/** The value of a well-formed string, given with its quotes. */
export function unquote(quoted: string): string {
  let at = quoted.indexOf("\\");
  if (at < 0) return quoted.slice(1, -1);
  let value = "";
  let from = 1;
  do {
    const letter = quoted.charAt(at + 1);
    value += quoted.slice(from, at);
    from = at + (letter === "u" ? 6 : 2);
    value += letter === "u"
      ? String.fromCharCode(parseInt(quoted.slice(at + 2, from), 16))
      : CONTROLS[letter] ?? letter;
    at = quoted.indexOf("\\", from);
  } while (at >= 0);
  return value + quoted.slice(from, -1);
}
