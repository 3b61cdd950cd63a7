/** The importer reads the types and declarations of a yacc file by their pieces. */
import { assertStringIncludes } from "@std/assert";
import { importYacc } from "../../lib/yacc/import.ts";

function imported(declarations: string, rules: string = "s: 'a' ;"): string {
  return importYacc(`${declarations}\n%%\n${rules}\n`, { file: "a.y" }).text!;
}

Deno.test("a comment in a parameter parts its words", () => {
  assertStringIncludes(imported("%parse-param {int/* how many */count}"), "int yy_count;");
});

Deno.test("a literal in a parameter keeps its blanks, and names nothing", () => {
  assertStringIncludes(imported('%parse-param {Tag<"(*a)  (*b)"> b}'), 'Tag<"(*a)  (*b)"> yy_b;');
});

Deno.test("a parameter may be a pointer to a function, or an array", () => {
  assertStringIncludes(imported("%parse-param {int (*f)(int f)}"), "int (*yy_f)(int f);");
  assertStringIncludes(imported("%parse-param {char *names []}"), "char **yy_names;");
});

Deno.test("the declarators of a member share the type before the first star", () => {
  const text = imported(
    "%union { unsigned /* * */ char *first, **second; }\n%type <second> s",
    "s: 'a' { $$ = 0; } ;",
  );
  assertStringIncludes(text, "(unsigned char **) s");
});
