/** What the C emitter makes of the user's types depends on their tokens alone. */
import { assertEquals, assertStringIncludes } from "@std/assert";
import { ValueTypes } from "../../../lib/emit/c/types.ts";
import { generateC } from "../../support/c_compilers.ts";
import { automatonOf } from "../../support/case_runner.ts";

function memberFor(type: string): string | undefined {
  const [, header] = generateC(`[ default token type = ${type}\ndefault input type = void ]\ngrammar -> 'a' = f();`);
  return header.text.split("\n").find((line: string) => line.includes("ag_v1"))?.trim();
}

/** The type of a virtual production that hands on a value of either type. */
function typeOfEither(first: string, second: string): string | undefined {
  const { grammar } = automatonOf(
    `[ default token type = int ]\ngrammar -> {a | b}:x = x;\n(${first}) a -> 'a' = 1;\n(${second}) b -> 'b' = 2;`,
    { target: "c" },
  );
  return new ValueTypes(grammar, false).of(grammar.tokens.findIndex(({ kind }: { kind: string }) => kind === "virtual"))
    ?.text;
}

Deno.test("a member has one spelling, without the words that it cannot have", () => {
  assertEquals(memberFor("static const int"), "int ag_v1;");
  assertEquals(memberFor("const char* * const"), "const char **ag_v1;");
  assertEquals(memberFor("const /* * */ Box<int*>"), "Box<int *> ag_v1;");
});

Deno.test("a literal or a longer name in a type stays as it is", () => {
  assertEquals(memberFor("Tag<'*'>"), "Tag<'*'> ag_v1;");
  assertEquals(memberFor('Tag<"static  text">'), 'Tag<"static  text"> ag_v1;');
  assertEquals(memberFor("const decltype('*')"), "decltype('*') ag_v1;");
  assertEquals(memberFor("my$const"), "my$const ag_v1;");
});

Deno.test("a name goes inside a pointer to a function, but not inside the operand of a specifier", () => {
  assertEquals(memberFor("int (*)(int)"), "int (*ag_v1)(int);");
  assertEquals(memberFor("void (CALLBACK *)(void)"), "void (CALLBACK *ag_v1)(void);");
  assertEquals(memberFor("_Atomic(int *)"), "_Atomic(int *) ag_v1;");
  assertEquals(memberFor('decltype("*)")'), 'decltype("*)") ag_v1;');
});

Deno.test("a virtual production gets the type that holds each of its numbers", () => {
  assertEquals(typeOfEither("char", "short"), "long");
  assertEquals(typeOfEither("int", "float"), "double");
  assertEquals(typeOfEither("long", "uint64_t"), "uint64_t");
  assertEquals(typeOfEither("long", "long unsigned long"), "long unsigned long");
  assertEquals(typeOfEither("double", "double long"), "double long");
  assertEquals(typeOfEither("long long", "int128_t"), "int128_t");
  assertEquals(typeOfEither("int /* not double */", "long"), "long");
});

Deno.test("a name that only holds the name of a number leaves a virtual production the default type", () => {
  for (const name of ["longint", "doublechar", "int640_t"]) {
    assertEquals(typeOfEither("char", name), "int", name);
  }
});

Deno.test("two slashes in a string start no comment", () => {
  const [parser] = generateC(`[ ~allow macros ]\n(const char *) grammar -> 'a' = "http://a";`);
  assertStringIncludes(parser.text, '  return "http://a";\n');
});
