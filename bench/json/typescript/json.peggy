// JSON with Peggy, set up for speed: no cache, no backtracking, text taken by $ instead of joined from characters,
// and named lexical rules, inside which no expectations are recorded.

{{
import { unquote, withMember } from "./values.ts";
}}

text = _ @value

value
  = @(string / number / array / object) _
  / "true" _ { return true; }
  / "false" _ { return false; }
  / "null" _ { return null; }

array = "[" _ @value|.., "," _| "]"

object = "{" _ members:(@string _ ":" _ @value)|.., "," _| "}" {
  const object = {};
  for (const member of members) withMember(object, member[0], member[1]);
  return object;
}

string "string" = quoted:$('"' ([^"\\\0-\x1f]+ / "\\" (["\\/bfnrt] / "u" [0-9a-fA-F]|4|))* '"') {
  return unquote(quoted);
}

number "number" = digits:$("-"? ("0" / [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?) {
  return Number(digits);
}

_ "blank" = [ \t\r\n]*
