// Joins the parts of the page. All that it knows of Monty, it asks the compiler.
import { Compiler, isRefusal } from "./compiler";
import { Editor } from "./editor";
import { acceptFiles, decode, download } from "./files";
import type { View } from "./links";
import { Listing } from "./listing";
import { notify } from "./notice";
import { Panels } from "./panels";
import { type Bytes, bytesOf, fromBase64 } from "./program";
import { Programs } from "./programs";
import { Steps } from "./steps";

/** The open program, as the compiler gets it. */
let source: Bytes = new Uint8Array();

const compiler = new Compiler(showProgress);
const panels = new Panels(compiler);
const listing = new Listing(line => editor.goTo(line));
const editor = new Editor(wasEdited => {
  if (wasEdited) {
    programs.edit(editor.text);
    source = bytesOf(programs.current);
  }
  steps.followCursor();
  listing.mark(editor.line);
  panels.refresh();
});
const steps = new Steps(editor, () => panels.refresh());
const programs = new Programs({
  decode: bytes => decode(compiler, bytes),
  show(program, view) {
    notify("");
    choose(view ?? {});
    source = bytesOf(programs.current);
    steps.setLines([]);
    editor.open(programs.current.text);
    if (isRefusal(program)) panels.refuse(program.refusal);
  },
});

const chosen = (name: string): string => document.querySelector<HTMLInputElement>(`[name=${name}]:checked`)!.value;
const folds = (): boolean => chosen("level") === "1";

panels.add("Check", () => [source, editor.startsWithMark], checked => {
  editor.show(checked);
  steps.setLines(checked.steps);
});
panels.add("Run", () => [source, folds()], ({ output, error, status }) => {
  byId("printed").textContent = output;
  byId("failed").textContent = error;
  byId("status").textContent = status === undefined ? "cut short" : `exit status ${status}`;
});
panels.add("Step", () => [source, steps.line], ({ before, step, showsCharacters }) => {
  byId("place").textContent = step ? `at line ${step.line}` : "at the start";
  describeStep(step, before, "Press Forward, or put the cursor on an instruction, to see what it does.");
  drawStacks(byId("stacks"), before, step, showsCharacters);
});
panels.add("List", () => [source, chosen("phase"), folds()], listed => listing.show(listed, editor.line));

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

async function share(): Promise<void> {
  const link = await programs.share({ phase: chosen("phase"), level: chosen("level") });
  try {
    await navigator.clipboard.writeText(link);
    notify("The link is copied.");
  } catch {
    notify("The link is in the address bar.");
  }
}

async function downloadBuilt(name: string): Promise<void> {
  const files = await compiler.ask("Build", source, folds());
  if (isRefusal(files)) return notify(files.refusal);

  download(fromBase64(files[name]), name);
  notify("With both files in one folder, run: dotnet prog.dll");
}

async function showOpcodes(): Promise<void> {
  (byId("reference") as HTMLDialogElement).showModal();
  const answer = await compiler.ask("Opcodes");
  const rows = isRefusal(answer)
    ? [answer.refusal]
    : answer.opcodes.flatMap(({ name, summary }) => [element("dt", "", name), element("dd", "", summary)]);
  byId("opcode-list").replaceChildren(...rows);
}

byId("new").onclick = () => {
  programs.add({ text: "" });
  editor.focus();
};
byId("save").onclick = () => download(source, programs.fileName);
byId("share").onclick = share;
byId("opcodes").onclick = showOpcodes;
byId("run").onclick = () => panels.restart();
byId("stop").onclick = () => {
  const stopped = "Stopped. Press Run, or edit the program.";
  panels.refuse(stopped);
  compiler.stop(stopped);
  byId("run").focus();
};
byId("choices").onchange = () => panels.refresh();
for (const button of document.querySelectorAll<HTMLElement>("[data-file]")) {
  button.onclick = () => downloadBuilt(button.dataset.file!);
}
acceptFiles(compiler, program => programs.add(program));
programs.followAddress();
