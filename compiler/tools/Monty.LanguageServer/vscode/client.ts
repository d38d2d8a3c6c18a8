import { homedir } from "node:os";
import { languages, window, workspace, type ExtensionContext, type TextDocument } from "vscode";
import { LanguageClient, TransportKind } from "vscode-languageclient/node";

// Objective-C and MATLAB own the ending .m, so we take only a file that has such a line.
const pushLine = /^[ \t]*push[ \t]+[-+]?\d/m;

let client: LanguageClient | undefined;

export function activate(context: ExtensionContext): void {
  // Each file is taken once, so that a person's own choice of language stands.
  const taken = new Set<string>();

  function consider(document: TextDocument): void {
    const uri = document.uri.toString();
    if (document.languageId === "monty") {
      taken.add(uri);
      client ??= start();
    } else if (uri.endsWith(".m") && !taken.has(uri) && pushLine.test(document.getText())) {
      void languages.setTextDocumentLanguage(document, "monty");
    }
  }

  context.subscriptions.push(workspace.onDidOpenTextDocument(consider), workspace.onDidSaveTextDocument(consider));
  workspace.textDocuments.forEach(consider);
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}

function start(): LanguageClient {
  // No shell starts the server, so the ways to name the home folder are expanded here.
  const command = workspace.getConfiguration("monty").get("path", "montyc")
    .replace(/^(~|\$HOME|\$\{userHome\})(?=[/\\])/, () => homedir());
  const server = { command, args: ["lsp"], transport: TransportKind.stdio };
  const started = new LanguageClient("monty", "Monty", server, { documentSelector: [{ language: "monty" }] });
  started.start().catch(() =>
    window.showErrorMessage("Monty cannot start montyc. Put it on the PATH, or name it in the setting monty.path."));
  return started;
}
