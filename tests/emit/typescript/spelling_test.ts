/** What the TypeScript emitter makes of the user's types depends on their tokens alone. */
import { assertEquals } from "@std/assert";
import { arrayOf, declared, named, unionOf, zeroOf } from "../../../lib/emit/typescript/spelling.ts";

const listOf = (type: string): string => arrayOf(declared(type)).text;

Deno.test("a type that binds loosely gets parentheses", () => {
  for (
    const type of ["A | B", "keyof A", "() => A", '"a" | "b"', "{ a: A } | { b: B }", "A<B> | C<D>", "(A) | (B)[]"]
  ) {
    assertEquals(listOf(type), `(${type})[]`);
  }
  assertEquals(unionOf([named("undefined"), declared("() => A")]).text, "(() => A) | undefined");
});

Deno.test("punctuation in a literal counts for nothing", () => {
  for (const type of ['"a | b"', '{ close: "}" }', 'Tag<">">', '("(" | A)[]', "Größe", "ast.Node[]"]) {
    assertEquals(listOf(type), `${type}[]`);
  }
});

Deno.test("a null rule gives an empty list only for a type that is one", () => {
  for (const type of ["A[]", "readonly A[][]", 'Tag<"a|b">[]', "$Node[]", "Größe[]"]) assertEquals(zeroOf(type), "[]");
  for (const type of ['"a[]"', "A | B[]", "() => A[]", "keyof A[]", "numbers"]) assertEquals(zeroOf(type), "undefined");
});
