/** The report in headless Chromium, worked by keyboard. */
import { assert, assertEquals, assertMatch, assertNotEquals } from "@std/assert";
import { join } from "@std/path";
import { withChromium } from "../support/chromium.ts";
import { denoArguments, ROOT } from "../support/command_line.ts";
import { inTemporaryFolder, outputOf, writeFiles } from "../support/programs.ts";
import { toolIsMissing } from "../support/tools.ts";

const SUMS = `[ disregard ' '
  lexeme { number } ]
eof = -1
total $ -> sum, eof
sum -> term | sum, '+', sum
term -> number | '(', sum, ')'
number -> digit...
digit = '0-9'
`;

const MARKUP = ["</script>", "<!--<script>", "<img src=x onerror=alert(1)>", "&amp;", "`${1}`"];
const MARKUP_FILE = "<b>&amp;";
const MARKUP_GRAMMAR = `eof = -1
g $ -> __proto__, eof
__proto__ -> ${MARKUP.map((text) => `"${text}"`).join(" | ")} | __proto__, "</script>", __proto__
`;

/** 3,000 rules in 600 productions. */
const LARGE = `[ disregard ' ' ]\neof = -1\ng $ -> t0, eof\nt600 -> '.'\n` +
  Array.from({ length: 600 }, (_, n) => `t${n} -> ${[..."abcde"].map((c) => `'${c}', t${n + 1}`).join(" | ")}\n`).join(
    "",
  );

const MODERN = `[ look ahead
  disregard ' ' in { group }
  entry points { pairs } ]
eof = -1
g $ -> {label, ':', ';' | name, ':', '=' | group}, eof
group -> '(', pairs, ')'
pairs -> list<pair<name, '0-9'>, ','>
pair<key, value> -> key, '=', value
label -> 'a-z'
name -> 'a-z'
`;

const TABS = ["diagrams", "conflicts", "trace", "tokens", "rules", "states"];
const VIEWS = [...TABS, "token/5", "rule/2", "state/7"];

const CHECKS = {
  async "diagrams lead to tokens, rules and states, and back"(page, file) {
    await page.open(file("sums"));
    assertEquals(await page.texts(".gallery h3 a"), ["total", "sum", "term", "number"]);
    assertEquals(await page.texts(".gallery .card:nth-child(3) svg text"), ["number", "'('", "sum", "')'"]);
    await follow(page, ".gallery svg a", "term");
    assertEquals(await page.texts("h2 code"), ["term"]);
    await follow(page, "a[href^='#rule/']");
    assertEquals(await page.texts("p code"), ["term -> number"]);
    await follow(page, "a[href^='#state/']");
    assertEquals((await page.texts(".rows code"))[0], "term -> number •");
    await page.evaluate("new Promise((done) => (onhashchange = () => done(), history.go(-2)))");
    assertEquals(await page.texts("h2 code"), ["term"]);
  },

  async "parameters, scopes, entry points and look ahead are shown as they are written"(page, file) {
    await page.open(file("modern"));
    assertEquals(await page.texts(".gallery h3 > :first-child"), [
      "g",
      "group",
      "pairs",
      "pair<key, value>",
      "label",
      "name",
    ]);
    assertEquals(await page.texts(".gallery .parameter text"), ["key", "value"]);
    await page.open(file("modern"), "#conflicts");
    assertEquals([await page.texts("nav .badge"), await page.texts("h2")], [[], ["Left to look ahead"]]);
    await follow(page, ".conflict a[href^='#state/']");
    assert((await page.texts("h3")).includes("Decided by looking ahead"));
    for (const address of ["a%3A%3D", "a%3D1%2Cb%3D2&start=pairs"]) {
      await page.open(file("modern"), `#trace/${address}`);
      assertEquals(await page.texts("#verdict"), ["Accepted"]);
    }
  },

  async "Tab reaches the tabs, and / the filter"(page, file) {
    await page.open(file("sums"));
    await page.press("Tab", "Tab", "Tab", "Tab", "Tab");
    await pressEnter(page);
    assertEquals(await page.texts("[aria-current=page]"), ["Rules"]);
    await page.press("/", "'", "+");
    assertEquals(await page.texts(".rows code"), ["sum -> sum, '+', sum"]);
  },

  async "a conflict shows two trees of one text side by side"(page, file) {
    await page.open(file("sums"), "#conflicts");
    const [left, right] = await page.evaluate(`[...document.querySelectorAll(".tree")].map((tree) => ({
      ...tree.getBoundingClientRect().toJSON(),
      shape: tree.querySelector("path").getAttribute("d"),
      text: [...tree.querySelectorAll(".leaf")].map((leaf) => leaf.textContent).join(""),
    }))`);
    assert(left.right <= right.left && left.top === right.top);
    assertMatch(left.text, /^\d\+\d\+\d$/);
    assertEquals(left.text, right.text);
    assertNotEquals(left.shape, right.shape);
    await follow(page, "a", "Trace it");
    assertEquals(await page.evaluate("document.querySelector('textarea').value"), left.text);
  },

  async "the trace answers each key, and steps both ways"(page, file) {
    await page.open(file("sums"), "#trace/");
    await page.press("/", "(", "4", "2");
    assertEquals(await page.texts("#verdict"), ["Line 1, column 4: unexpected end of input, expected ')' or '+'"]);
    await page.press(")");
    assertEquals(await page.texts("#verdict"), ["Accepted"]);
    assertEquals(await page.texts("#tree .leaf"), ["'('", "number42", "')'", "eof"]);

    const step = async (...keys) => {
      await page.press(...keys);
      return [...await page.texts("#action code, mark"), (await page.texts("#stack code a")).reverse().join(" ")];
    };
    assertEquals(await step("Tab", "Home"), ["start", "", ""]);
    assertEquals(await step("ArrowRight", "ArrowRight"), ["shift '4'", "4", "'(' digit"]);
    assertEquals(await page.texts("#rules .rows code"), ["digit... -> digit •", "term -> '(', • sum, ')'"]);
    assertEquals(await step("ArrowLeft"), ["shift '('", "(", "'('"]);
    assertEquals(await step("End", "ArrowLeft", "ArrowLeft"), ["shift eof", "", "sum eof"]);
  },

  async "a deep paste is parsed whole, and its tree opens on request"(page, file) {
    await page.open(file("sums"), "#trace/");
    await page.press("/");
    await page.paste(`${"(".repeat(20_000)}1${")".repeat(20_000)}`);
    assertEquals(await page.texts("#verdict"), ["Accepted"]);
    const nodes = () => page.evaluate("document.querySelectorAll('#tree li').length");
    const before = await nodes();
    await follow(page, "#tree details:not([open]) > summary");
    assert(before < 100 && await nodes() > before);
  },

  async "text from the grammar, its name and the input stays text"(page, file) {
    await page.open(file(MARKUP_FILE));
    for (const view of VIEWS) {
      await visit(page, view);
      assertEquals(await page.evaluate("document.querySelectorAll('img, h1 *, script').length"), 2);
    }
    assertEquals(await page.texts("title, h1"), [`${MARKUP_FILE}.syn`, `${MARKUP_FILE}.syn`]);
    await visit(page, "diagrams");
    assertEquals((await page.texts("svg .terminal")).slice(0, MARKUP.length), MARKUP.map((text) => `"${text}"`));
    await visit(page, `trace/${encodeURIComponent(MARKUP[2])}`);
    assertEquals(await page.texts("#verdict, mark, img"), ["Accepted", MARKUP[2]]);
  },

  async "it follows light and dark, and the button overrides them"(page, file) {
    const isDark = () => page.evaluate("getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0] < 128");
    await page.open(file("sums"));
    assertEquals(await isDark(), false);
    await page.emulate({ scheme: "dark" });
    assertEquals(await isDark(), true);
    await follow(page, "header button");
    assertEquals(await isDark(), false);
  },

  async "no view is wider than a narrow screen"(page, file) {
    await page.emulate({ width: 340 });
    for (const name of ["sums", "lua"]) {
      await page.open(file(name));
      for (const view of VIEWS) {
        await visit(page, view);
        const excess = await page.evaluate(
          "document.documentElement.scrollWidth - document.documentElement.clientWidth",
        );
        assertEquals([view, excess], [view, 0]);
      }
    }
  },

  async "a large grammar makes no large view, and its lists grow"(page, file) {
    await page.open(file("large"));
    for (const tab of TABS) {
      await follow(page, `nav a[href='#${tab}']`);
      assert(await page.evaluate("document.querySelectorAll('main *').length") < 4000, tab);
    }
    await page.evaluate(`new Promise((done) => {
      new MutationObserver(done).observe(document.querySelector(".rows"), { childList: true });
      scrollTo(0, 1e6);
    }).then(() => true)`);
    assert((await page.texts(".rows > li")).length > 150);
    await follow(page, "nav a", "Diagrams");
    await page.press("/", ..."t599");
    assertEquals(await page.texts(".gallery h3 a"), ["t599"]);
  },

  async "an address that means nothing shows the diagrams"(page, file) {
    for (const hash of ["#state/99999", "#token/x", "#constructor"]) {
      await page.open(file("sums"), hash);
      assertEquals(await page.texts("[aria-current=page]"), ["Diagrams"]);
    }
  },

  async "a bundled and minified ag writes a page that works"(page, file, folder) {
    for (const flags of [[], ["--minify"]]) {
      const bundle = join(folder, "ag.js");
      await outputOf(Deno.execPath(), ["bundle", ...flags, "-o", bundle, "cli.ts"], { cwd: ROOT });
      await outputOf(Deno.execPath(), ["run", "-RW", bundle, "report", "sums.syn", "-o", file("bundled")], {
        cwd: folder,
      });
      await page.open(file("bundled"));
      for (const view of [...VIEWS, "trace/1%2B"]) await visit(page, view);
      assertEquals(await page.texts("#verdict"), ["Line 1, column 3: unexpected end of input, expected number or '('"]);
    }
  },
};

function visit(page, view) {
  return page.evaluate(`new Promise((done) => (onhashchange = () => done(), location.hash = "${view}"))`);
}

async function follow(page, selector, text) {
  await page.focus(selector, text);
  await pressEnter(page);
}

/** On a link to another view, it waits for that view. */
async function pressEnter(page) {
  await page.evaluate(
    `void (window.arrived = [null, location.hash].includes(document.activeElement.getAttribute("href")) ||
    new Promise((done) => onhashchange = () => done()))`,
  );
  await page.press("Enter");
  await page.evaluate("arrived");
}

Deno.test(
  "the report in Chromium",
  { ignore: toolIsMissing("chromium") },
  (test) =>
    inTemporaryFolder(async (folder) => {
      const lua = Deno.readTextFileSync(join(ROOT, "examples", "lua", "lua.syn"));
      for (
        const [name, text] of Object.entries({
          sums: SUMS,
          [MARKUP_FILE]: MARKUP_GRAMMAR,
          large: LARGE,
          modern: MODERN,
          lua,
        })
      ) {
        writeFiles(folder, [{ name: `${name}.syn`, text }]);
        await outputOf(Deno.execPath(), [...denoArguments(), "report", `${name}.syn`], { cwd: folder });
      }
      await withChromium(async (page) => {
        for (const [name, check] of Object.entries(CHECKS)) {
          await test.step(name, async () => {
            await page.emulate();
            await check(page, (name) => join(folder, `${name}.html`), folder);
            assertEquals(page.faults.splice(0), []);
            assertEquals(page.requests.splice(0).filter((url) => !/^file:.*\.html$|^data:/.test(url)), []);
          });
        }
      });
    }),
);
