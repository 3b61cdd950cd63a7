/** The server under clients that others wrote: Neovim, set up by the manual's lines, and the VS Code extension. */
import { assert, assertEquals, assertNotMatch, assertStringIncludes } from "@std/assert";
import { copySync } from "@std/fs";
import { DELIMITER, join } from "@std/path";
import { denoArguments, ROOT, testInFolder } from "../support/command_line.ts";
import { outputOf, run } from "../support/programs.ts";
import { toolIsMissing } from "../support/tools.ts";

const MAIN = `[ target = typescript
  include "parts/numbers.syn"
]
eof = -1
total $ -> sum, eof
sum -> "😀", whole numbr | '(', sum, ')', whole number | sum, '+', sum
`.replaceAll("\n", "\r\n");

testInFolder(
  "Neovim shows diagnostics, applies quick fixes, goes to a definition and renames",
  {
    "main.syn": MAIN,
    "parts/numbers.syn": "// Numbers\n/* 𝟘 */ whole number -> '0-9'\n",
  },
  async ({ ag, folder, path, read, write }) => {
    const [recent, older] = [
      ...Deno.readTextFileSync(join(ROOT, "docs/editors.md")).matchAll(
        /```lua\n([^]*?)```/g,
      ),
    ];
    write(
      "init.lua",
      `if vim.fn.has("nvim-0.11") == 1 then\n${recent[1]}else\n${older[1]}end\n`,
    );
    const words = [Deno.execPath(), ...denoArguments(["--allow-read"])].map((
      word,
    ) => `'${word.replaceAll("'", `'\\''`)}'`);
    write("bin/ag", `#!/bin/sh\nexec ${words.join(" ")} "$@"\n`);
    Deno.chmodSync(path("bin/ag"), 0o755);
    Deno.copyFileSync(
      join(import.meta.dirname, "neovim.lua"),
      path("edit.lua"),
    );
    await outputOf("nvim", [
      "--headless",
      "-n",
      "-i",
      "NONE",
      "-u",
      "init.lua",
      "-c",
      "luafile edit.lua",
    ], {
      cwd: folder,
      env: {
        PATH: path("bin") + DELIMITER + Deno.env.get("PATH"),
        XDG_CONFIG_HOME: path("config"),
        XDG_STATE_HOME: path("state"),
        // Neovim 0.7 keeps its log in the cache, and so would Deno its code.
        XDG_CACHE_HOME: path("cache"),
        DENO_DIR: JSON.parse(await outputOf(Deno.execPath(), ["info", "--json"]))
          .denoDir,
      },
    });

    assertEquals(JSON.parse(read("seen.json")), {
      misspelt: "whole numbr",
      conflict: "sum, '+', sum",
      definition: "parts/numbers.syn: whole number -> '0-9'",
    });
    assertEquals(
      read("parts/numbers.syn"),
      "// Numbers\n/* 𝟘 */ integer literal -> '0-9'\n",
    );
    assertStringIncludes(
      read("main.syn"),
      `sum -> "😀", integer literal | '(', sum, ')', integer literal | sum`,
    );
    assertNotMatch(read("main.syn"), /[^\r]\n|\r\r/);
    const { code, stderr } = await ag("check", "--strict", "main.syn");
    assertEquals(code, 0, stderr);
  },
  { ignore: toolIsMissing("nvim") || Deno.build.os === "windows" },
);

testInFolder(
  "vsce packages the VS Code extension without a warning",
  {},
  async ({ path, read }) => {
    const cwd = path("editors/vscode");
    const tracked = [
      "package.json",
      ".npmrc",
      "README.md",
      "extension.ts",
      "language-configuration.json",
      "syn.tmLanguage.json",
    ];
    Deno.mkdirSync(cwd, { recursive: true });
    for (
      const file of [
        "LICENSE",
        ...tracked.map((name) => `editors/vscode/${name}`),
      ]
    ) {
      copySync(join(ROOT, file), path(file));
    }
    await outputOf("npm", [
      "install",
      "--ignore-scripts",
      "--no-audit",
      "--prefer-offline",
    ], { cwd });
    const { code, stdout, stderr } = await run("npm", ["run", "package"], {
      cwd,
    });
    assertEquals(code, 0, stderr);
    assertNotMatch(stdout + stderr, /warning|large/i);
    const {
      main,
      contributes: { languages: [language], grammars: [grammar] },
    } = JSON.parse(
      read("editors/vscode/package.json"),
    );
    for (const file of [main, language.configuration, grammar.path]) {
      assert(stdout.includes(` ${file.split("/").at(-1)}`), file);
    }
  },
  { ignore: toolIsMissing("npm") },
);
