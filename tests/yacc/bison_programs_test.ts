/** Whole yacc programs, built with Bison and with ag, must print the same and end the same. */
import { assert, assertEquals } from "@std/assert";
import { fromFileUrl } from "@std/path";
import { generate, inFolders, run, succeed } from "../support/bison.ts";
import { toolIsMissing } from "../support/tools.ts";

const FIXTURES = fromFileUrl(new URL("../../fixtures/yacc", import.meta.url));
const EXAMPLES = "/usr/share/doc/bison/examples/c";
const ignore = ["bison", "flex", "cc"].some(toolIsMissing);

function exists(path) {
  try {
    return Boolean(Deno.statSync(path));
  } catch {
    return false;
  }
}

function compare({ folder, name, scanner, inputs, flags = [] }) {
  return inFolders(async (folders) => {
    await succeed("bison", ["--header", "-o", `${name}.c`, `${folder}/${name}.y`], folders.bison);
    const readInclude = (path) => exists(`${folder}/${path}`) ? Deno.readTextFileSync(`${folder}/${path}`) : undefined;
    assertEquals(generate(Deno.readFileSync(`${folder}/${name}.y`), name, folders.ag, { readInclude }), []);
    await Promise.all(
      Object.values(folders).map(async (cwd) => {
        if (scanner) await succeed("flex", ["--header-file=scan.h", "-o", "scan.c", `${folder}/${scanner}`], cwd);
        const sources = [`${name}.c`, ...scanner ? ["scan.c"] : []];
        await succeed("cc", [...flags, "-I", folder, "-o", "program", ...sources, "-lm"], cwd);
      }),
    );
    for (const input of inputs) {
      const [expected, actual] = await Promise.all(
        [folders.bison, folders.ag].map((cwd) => run(`${cwd}/program`, [], { cwd, input })),
      );
      assertEquals(actual, expected, JSON.stringify(input));
    }
  });
}

for (const { name: file } of [...Deno.readDirSync(FIXTURES)].filter(({ name }) => name.endsWith(".y"))) {
  Deno.test(`${file} behaves as it does under Bison`, { ignore }, () => {
    const name = file.slice(0, -2);
    const source = Deno.readTextFileSync(`${FIXTURES}/${file}`);
    const inputs = [...source.matchAll(/^\/\/ input: (.*)/gm)].map(([, text]) => JSON.parse(text));
    assert(inputs.length > 0);
    const scanner = exists(`${FIXTURES}/${name}.l`) ? `${name}.l` : undefined;
    return compare({ folder: FIXTURES, name, scanner, inputs, flags: ["-Wall", "-Werror"] });
  });
}

Deno.test("two parsers that macros rename link into one program", { ignore }, () => {
  return inFolders(async ({ ag: cwd }) => {
    for (const name of ["a", "b"]) {
      const renamed = ["parse", "lex", "error", "lval", "char", "nerrs"].map((each) =>
        `#define yy${each} ${name}${each}`
      );
      const functions = `static int yylex(void) { static int n; return n++ ? 0 : 'a'; }
        static void yyerror(const char *message) {}`;
      generate(`%{\n${renamed.join("\n")}\n${functions}\n%}\n%%\ns: '${name}';`, name, cwd);
    }
    const main = "int aparse(void), bparse(void); int main(void) { return 10 + 2 * aparse() + bparse(); }";
    Deno.writeTextFileSync(`${cwd}/main.c`, main);
    await succeed("cc", ["-Wall", "-Werror", "-o", "program", "a.c", "b.c", "main.c"], cwd);
    assertEquals((await run(`${cwd}/program`, [], { cwd })).code, 11);
  });
});

const INFIX = ["1+2*3\n(1+2)*3\n8/2/2\n7-2-1\n\n", "1 + + 2\n3*4\n", ")\n5\n", "(1\n2\n", "1+", "1 ? 2\n6\n", ""];

const BISON_EXAMPLES = {
  calc: { name: "calc", inputs: [...INFIX, "1.5 * .5\n"] },
  rpcalc: {
    name: "rpcalc",
    inputs: ["4 9 +\n3 7 + 3 4 5 * + -\n5 6 / 4 n +\n\n3 4 ^\n", "1 +\n2\n", "1 2\n", "+", ""],
  },
  mfcalc: {
    name: "mfcalc",
    inputs: [
      ...INFIX,
      "r = 2.5\nsqrt(r * r)\na = b = -2 ^ 2\nexp(ln(b * a))\n2 ^ 3 ^ 2\n",
      "sin 1\ncos(0)\n1 = 2\nx\n",
    ],
  },
  lexcalc: { name: "parse", scanner: "scan.l", inputs: INFIX },
  reccalc: { name: "parse", scanner: "scan.l", inputs: [...INFIX, "(1+(2*3))*(4/0)\n((1+))\n"] },
};

for (const [example, facts] of Object.entries(BISON_EXAMPLES)) {
  const isMissing = ignore || (Deno.env.get("CI") !== "true" && !exists(EXAMPLES));
  Deno.test(`Bison's ${example} example behaves as it does under Bison`, { ignore: isMissing }, () => {
    return compare({ folder: `${EXAMPLES}/${example}`, ...facts });
  });
}
