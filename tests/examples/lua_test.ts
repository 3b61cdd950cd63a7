import { assert, assertEquals } from "@std/assert";
import { join } from "@std/path";
import { createRandom } from "../../lib/random.ts";
import { attempt, loadExample, mutate } from "../support/examples.ts";
import { mapInParallel, run } from "../support/programs.ts";
import { toolIsMissing } from "../support/tools.ts";

const { parse, ParseError } = await loadExample("lua/lua.syn");

/** Where Debian's lua-penlight is installed. */
const PENLIGHT = "/usr/share/lua/5.4/pl";
const MUTATIONS_PER_FILE = Number(Deno.env.get("MUTATIONS") ?? 25);

const luacIsMissing = toolIsMissing("luac5.4");
const penlightIsMissing = Deno.env.get("CI") !== "true" &&
  !attempt(() => Deno.statSync(PENLIGHT), Deno.errors.NotFound).value;

function penlight() {
  const names = [...Deno.readDirSync(PENLIGHT)].map(({ name }) => name).filter((name) => name.endsWith(".lua")).sort();
  assert(names.length > 30);
  return names.map((name) => ({ name, text: Deno.readTextFileSync(join(PENLIGHT, name)) }));
}

/** What luac rejects for its meaning. It stops there, so it has then said nothing about the syntax of the rest. */
const NOT_SYNTAX = /break outside|visible label|outside a vararg|assign to const|already defined|into the scope/;

/** The texts on which the example and luac disagree, and how many luac rejected. */
async function compareWithLuac(samples) {
  let rejected = 0;
  const verdicts = await mapInParallel(samples, async ({ name, text }) => {
    // The blank keeps luac from skipping a first line that starts with "#".
    const { code, stderr } = await run("luac5.4", ["-p", "-"], { input: ` ${text}` });
    if (NOT_SYNTAX.test(stderr)) return [];
    if (code !== 0) rejected++;
    const { error } = attempt(() => parse(text), ParseError);
    return (code === 0) === (error === undefined) ? [] : [`${name}: ${error?.message ?? stderr}`];
  });
  return { disagreements: verdicts.flat(), rejected };
}

function valueOf(expression) {
  return parse(`return ${expression}`)[0].values[0];
}

function bracketed(node) {
  if (node.type === "Binary") return `(${bracketed(node.left)} ${node.operator} ${bracketed(node.right)})`;
  return node.type === "Unary" ? `(${node.operator} ${bracketed(node.operand)})` : node.name;
}

Deno.test("Lua passes over a byte-order mark, as `lua FILE` does", () => {
  assertEquals(parse("\ufeff-- note\nbreak"), parse("break"));
});

Deno.test("Lua builds the tree of a chunk", () => {
  const name = (name) => ({ type: "Name", name });
  assertEquals(parse("local function f(a, ...) t.x = a:m 'y' end -- done"), [{
    type: "LocalFunction",
    name: "f",
    value: {
      type: "Function",
      parameters: ["a"],
      variadic: true,
      body: [{
        type: "Assignment",
        targets: [{ type: "Member", table: name("t"), name: "x" }],
        values: [{ type: "Call", callee: name("a"), method: "m", values: [{ type: "String", value: "y" }] }],
      }],
    },
  }]);
  assertEquals(parse("a = b\n(c)(d) f()\n(g)()").map(({ type }) => type), ["Assignment", "Call"]);
});

Deno.test("Lua groups operators as its manual says", () => {
  assertEquals(
    bracketed(valueOf("a or b and c < d | e ~ f & g << h .. i + j * - k ^ l")),
    "(a or (b and (c < (d | (e ~ (f & (g << (h .. (i + (j * (- (k ^ l))))))))))))",
  );
  assertEquals(bracketed(valueOf("a - b - c .. d .. e")), "(((a - b) - c) .. (d .. e))");
  assertEquals(bracketed(valueOf("not a == b ^ - c ^ d // e")), "((not a) == ((b ^ (- (c ^ d))) // e))");
});

Deno.test("Lua reads the values of literals", () => {
  const literals = [
    ["3.", 3],
    [".5e1", 5],
    ["0xfF", 255],
    ["0x.8p1", 1],
    ["0XA.4P-2", 2.5625],
    [String.raw`"a\tb\65\0661\x43\u{20AC}\"\\"`, 'a\tbAB1C€"\\'],
    ["'a\\z \n  b\\\r\nc'", "ab\nc"],
    ["[==[\na]]b]=]\r\n]==]", "a]]b]=]\n"],
    ["[[]]", ""],
  ];
  for (const [text, value] of literals) assertEquals(valueOf(text).value, value, text);
});

// deno-fmt-ignore
const CORNERS = [
  "", ";;", "return;", "return 1 x=1", "x", "f().x", "(f)", "(f)()", "f() = 1", "a.b:c = 1", "a:b", "goto a ::a::",
  "local end = 1", "local ending, iffy = 1", "a.nil = 1", "localx = 1", "x = a or b", "x = aor b", "x = not1",
  "local a <const>, b <close> = 1", "local a <other> = 1", "for i = 1 do end", "for a, b in c do end",
  "x = 1..2", "x = 1 ..2", "x = 1y = 2", "if 1then end", "x = 0x", "x = 0xe+1", "x = 1e+", "x = 0x1p-1", "x = 1.e1",
  "x = a---b\n+c", "x = a - -b", "x = a ~= ~b", "x = a // b / c", "x = a < <b", "x = {a == b, c = d; [e] = f,}",
  "x = {,}", "x = t[[a]]", "x = t[ [[a]] ]", "x = t[[[a]]]", "x = [=a", "x = [=[ ]] ]==]", "x = [=[]]=]",
  "--[[ a\n]] x = 1", "--[==x\nx = 1", "--[=[ ]] \n x = 1", "--[ [\n", "--[=", "--", "x = 1 --[[ ]]]",
  "x = 'a\nb'", "x = '\\q'", "x = '\\255'", "x = '\\256'", "x = '\\xg0'", "x = '\\u{7FFFFFFF}'", "x = '\\u{80000000}'",
  "x = '\\u{}'", "x = '\\z\n\n'", "x = '\\\n\r'", "x = '\\\n\n'", "function a.b:c(...) end", "function a:b.c() end",
  "local const <const>, close = f.close", "local a <constant>", "(f) (g)", "f() (g).x = 1", "x = 1.5.2", "x = 0x1g",
  "x = function(..., a) end", "f{}''[[]]()", "repeat until a elseif", "é = 1", "x = 'é' -- é",
];

Deno.test("Lua agrees with luac on the corners of the syntax", { ignore: luacIsMissing }, async () => {
  const { disagreements, rejected } = await compareWithLuac(
    CORNERS.map((text) => ({ name: JSON.stringify(text), text })),
  );
  assertEquals(disagreements, []);
  assert(rejected > 20 && rejected < CORNERS.length - 20);
});

Deno.test("Lua accepts Penlight", { ignore: penlightIsMissing }, () => {
  for (const { name, text } of penlight()) {
    assertEquals(attempt(() => parse(text), ParseError).error?.message, undefined, name);
  }
});

Deno.test("Lua agrees with luac on mutations of Penlight", { ignore: luacIsMissing || penlightIsMissing }, async () => {
  const random = createRandom(54);
  const spoilers = [..."()[]{}=<>~-+/.,:;#'\"\\ \n01ex_", "--", "[[", "]]", "..", " end ", " local ", " not "];
  const samples = penlight().flatMap(({ name, text }) => {
    // Most of these files is comments, where a mutation shows little.
    const code = text.replace(/^\s*--(?!\[|\]).*\n/gm, "");
    return Array.from({ length: MUTATIONS_PER_FILE }, (_, index) => ({
      name: `${name}, mutation ${index}`,
      text: mutate(code, random, spoilers),
    }));
  });
  const { disagreements, rejected } = await compareWithLuac(samples);
  assertEquals(disagreements, []);
  assert(rejected > samples.length / 4 && rejected < samples.length, `luac rejected ${rejected} of ${samples.length}`);
});
