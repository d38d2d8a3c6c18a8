// Joins the parts of the page. All that it knows of Monty, it asks the compiler.
import { zipSync } from "fflate";
import { Compiler, isRefusal } from "./compiler";
import { Editor } from "./editor";
import { acceptFiles, decode, download, fileNameOf } from "./files";
import type { View } from "./links";
import { Listing } from "./listing";
import { notify, withdraw } from "./notices";
import { Panels } from "./panels";
import { type Bytes, bytesOf, fromBase64 } from "./program";
import { Programs } from "./programs";
import { Steps } from "./steps";

/** The open program, as the compiler gets it. */
let source: Bytes = new Uint8Array();

const compiler = new Compiler(showProgress);
const panels = new Panels(compiler, () => source, () => {
  editor.forgetAnswer();
  steps.setLines([]);
});
const listing: Listing = new Listing(() => [editor.line, steps.past[0]], line => editor.goTo(line));
const editor = new Editor(edit => {
  if (edit) {
    programs.edit(edit);
    takeSource(edit.replacesAll);
  }
  steps.followCursor();
  listing.mark();
  panels.refresh();
});
const steps = new Steps(editor, () => panels.refresh());
const programs = new Programs({
  decode: bytes => decode(compiler, bytes),
  editor,
  choose,
  show(isAnother) {
    takeSource(isAnother);
    steps.setLines([]);
    panels.refresh();
  },
});

const chosen = (name: string): string => document.querySelector<HTMLInputElement>(`[name=${name}]:checked`)!.value;
const chosenView = (): View => ({ phase: chosen("phase"), level: chosen("level") });
const folds = (): boolean => chosen("level") === "1";

panels.add("editor-panel", "Check", () => [source, editor.startsWithMark], checked => {
  editor.show(checked);
  steps.setLines(checked.steps);
});
panels.add("output-panel", "Run", () => [source, folds()], ({ output, error, status }) => {
  byId("printed").textContent = output;
  byId("failed").textContent = error;
  byId("status").textContent = status === undefined ? "cut short" : `exit status ${status}`;
});
panels.add("stack-panel", "Step", () => [source, steps.line], ({ before, step, showsCharacters }) => {
  byId("place").textContent = step ? `at line ${step.line}` : "at the start";
  describeStep(step, before, "Press Forward, or put the cursor on an instruction, to see what it does.");
  drawStacks(byId("stacks"), before, step, showsCharacters);
});
panels.add("phase-panel", "List", () => [source, chosen("phase"), folds()], listed => listing.show(listed));

function takeSource(isAnother: boolean): void {
  // A copy, as the panels take the same array to mean that they still show its answers.
  source = bytesOf(programs.current).slice();
  byId("download-note").textContent = "";
  if (isAnother) byId("printed").scrollTop = byId("failed").scrollTop = 0;
}

function choose({ phase, level }: View): void {
  for (const [name, value] of Object.entries({ phase, level })) {
    if (value) document.querySelector<HTMLInputElement>(`[name=${name}][value="${value}"]`)!.checked = true;
  }
}

// How long .NET takes to start is not known, so for that the bar shows no share.
function showProgress(downloaded: number): void {
  byId("stage").textContent = downloaded < 1 ? "Downloading the compiler" : "Starting the compiler";
  if (downloaded < 1) byId("progress").setAttribute("value", String(downloaded));
  else byId("progress").removeAttribute("value");
}

/** Says so if there is none, as while the program of a link waits for the compiler. */
function hasProgramTo(verb: string): boolean {
  const isEmpty = programs.current.text.trim() === "";
  withdraw("empty");
  if (isEmpty) notify("empty", `There is no program to ${verb}: the editor is empty.`);
  return !isEmpty;
}

async function share(): Promise<void> {
  withdraw("shared");
  if (!hasProgramTo("share")) return;

  const link = await programs.share(chosenView());
  try {
    await navigator.clipboard.writeText(link);
    notify("shared", "The link is copied.");
  } catch {
    notify("shared", "The link is in the address bar.");
  }
}

// One zip, as a browser would name a second download "prog (1).dll", which no longer matches its other file.
async function downloadBuilt(): Promise<void> {
  if (!hasProgramTo("build")) return;

  const built = source, note = byId("download-note");
  note.textContent = "Waiting for the compiler.";
  const files = await compiler.ask("Build", built, folds());
  if (!isRefusal(files)) {
    const unpacked = Object.fromEntries(Object.entries(files).map(([name, base64]) => [name, fromBase64(base64)]));
    download(zipSync(unpacked) as Bytes, "prog.zip");
  }
  if (built === source) note.textContent = isRefusal(files) ? files.refusal : "Unpack it, and there run: dotnet prog.dll";
}

async function showOpcodes(): Promise<void> {
  (byId("reference") as HTMLDialogElement).showModal();
  if (byId("opcode-list").hasChildNodes()) return;

  byId("opcode-note").textContent = "Waiting for the compiler, which has the list.";
  const answer = await compiler.ask("Opcodes");
  byId("opcode-note").textContent = isRefusal(answer) ? answer.refusal : "";
  if (isRefusal(answer)) return;

  const rows = answer.opcodes.flatMap(({ name, summary }) => [element("dt", "", name), element("dd", "", summary)]);
  byId("opcode-list").replaceChildren(...rows);
}

byId("new").onclick = () => {
  programs.goTo(programs.add({ text: "" }));
  editor.focus();
};

// Another program opens at once. The second click of a double click, or an Enter that is held, would remove that too.
byId("remove").onclick = event => event.detail > 1 || programs.remove();
byId("remove").onkeydown = event => !(event.repeat && event.key === "Enter");
byId("save").onclick = () => hasProgramTo("save") && download(source, fileNameOf(programs.name));
byId("share").onclick = share;
byId("opcodes").onclick = showOpcodes;
byId("run").onclick = () => panels.restart();
byId("stop").onclick = () => {
  panels.refuse("Stopped. Press Run, or edit the program.", "stopped");
  compiler.stop("Stop was pressed.");
  byId("run").focus();
};
byId("choices").onchange = () => {
  panels.refresh();

  // What was copied has the old choice. The address gets the new one, unless its program has not come.
  withdraw("shared");
  if (location.hash && programs.current.text) programs.share(chosenView());
};
byId("download").onclick = downloadBuilt;
acceptFiles(compiler, programs);
programs.followAddress();
