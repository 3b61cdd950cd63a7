/** Starts `ag lsp` for syntax files, and starts it again when the setting that names it changes. */
import process from "node:process";
import { type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    workspace.onDidGrantWorkspaceTrust(restart),
    workspace.onDidChangeConfiguration((event) => event.affectsConfiguration("ag.command") && restart()),
  );
  return restart();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}

async function restart(): Promise<void> {
  await deactivate();
  // The workspace can choose the program, by a setting or by a file in its folder.
  if (!workspace.isTrusted) return;
  // On Windows `ag` and `npx` are scripts, which only a shell runs.
  const shell = process.platform === "win32";
  const [command = "ag", ...args] = workspace.getConfiguration("ag").get(
    "command",
    ["ag", "lsp"],
  )
    .map((word) => shell && word.includes(" ") ? `"${word}"` : word);
  client = new LanguageClient(
    "ag",
    "ag",
    { command, args, options: { shell } },
    {
      documentSelector: ["file", "untitled"].map((scheme) => ({
        scheme,
        language: "syn",
      })),
    },
  );
  await client.start().catch(() => {
    window.showErrorMessage(
      `Cannot run "${command}". Install ag, or give its path in the setting "ag.command".`,
    );
  });
}
