/** The report: one HTML file that needs nothing else. Text from the grammar reaches it only as JSON or as its title. */
import { PAGE_SCRIPT } from "../../embedded/page.ts";
import { BANNER, baseName } from "../../emit/output.ts";
import type { Automaton } from "../../lalr/automaton.ts";
import { findEverything } from "../findings.ts";
import type { Rebuildable } from "../fix/checker.ts";
import { pageData } from "./data.ts";
import { STYLE } from "./style.ts";
import { templateDiagrams } from "./templates.ts";

const GENERATOR = `<meta name="generator" content="${BANNER}">`;
const POLICY = "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:";

export function renderReport(automaton: Automaton, source: Rebuildable): string {
  const name = baseName(automaton.grammar.file);
  const { explanations, others } = findEverything(automaton, source);
  const templates = templateDiagrams(automaton.grammar, source.statements);
  const data = JSON.stringify(pageData(automaton, { name, explanations, warnings: others, templates }));
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
${GENERATOR}
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<link rel="icon" href="data:,">
<title>${name.replace(/[<>&]/g, (character) => `&#${character.charCodeAt(0)};`)}</title>
<style>${STYLE}</style>
</head>
<body>
<noscript>This report needs JavaScript.</noscript>
<script type="application/json" id="data">${data.replaceAll("<", "\\u003c")}</script>
<script type="module">
${PAGE_SCRIPT}
</script>
</body>
</html>
`;
}

/** Whether ag wrote this page, so that it may be replaced. */
export function isReport(text: string): boolean {
  return text.slice(0, 300).includes(GENERATOR);
}
