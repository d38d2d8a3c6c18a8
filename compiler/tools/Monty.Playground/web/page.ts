// Keeps each panel up to date with the editor. All that it knows of Monty, it asks the compiler.
import type { Questions } from "./answers";
import { Compiler, isRefusal } from "./compiler";
import { Editor } from "./editor";
import { Listing } from "./listing";
import { Programs } from "./programs";

interface Panel {
  isStale(): boolean;
  forget(): void;
  update(): Promise<void>;
}

const progress = byId("progress") as HTMLProgressElement;
const compiler = new Compiler(share => { progress.value = share; });
const listing = new Listing();
const editor = new Editor(wasEdited => {
  if (wasEdited) {
    notify("");
    programs.save(editor.text);
  }
  listing.mark(editor.line);
  refresh();
});
const programs = new Programs(
  text => {
    forgetAnswers();
    editor.open(text);
  },
  () => notify("This browser will not keep your program. Share makes a link that holds it."));

const chosen = (name: string): string => document.querySelector<HTMLInputElement>(`[name=${name}]:checked`)!.value;
const folds = (): boolean => chosen("level") === "1";

// The first here is the first to be brought up to date.
const panels: Panel[] = [
  panel("Check", () => [editor.text], checked => editor.show(checked)),
  panel("Run", () => [editor.text, folds()], ({ output, error, status }) => {
    byId("printed").textContent = output;
    byId("failed").textContent = error;
    byId("status").textContent = status === undefined ? "cut short" : `exit status ${status}`;
  }),
  panel("Step", () => [editor.text, editor.line], ({ before, step, showsCharacters }) => {
    describeStep(step, before, "Put the cursor on an instruction to see what it does.");
    drawStacks(byId("stacks"), before, step, showsCharacters);
  }),
  panel("List", () => [editor.text, chosen("phase"), folds()], listed => listing.show(listed, editor.line)),
];

let isBusy = false;

/** Why the panels show nothing, if they do. */
let refusal = "";

function panel<Name extends keyof Questions>(
  name: Name, question: () => Parameters<Questions[Name]>, show: (answer: ReturnType<Questions[Name]>) => void): Panel {
  let answered: unknown[] = [];
  const isCurrent = (asked: unknown[]): boolean => question().every((value, index) => value === asked[index]);
  return {
    isStale: () => !isCurrent(answered),
    forget: () => { answered = []; },
    async update() {
      const asked = question();
      const answer = await compiler.ask(name, ...asked);
      if (isRefusal(answer)) {
        // A refusal of an older text says nothing of this one.
        if (isCurrent(asked)) refusal ||= answer.refusal;
      } else if (isCurrent(asked)) {
        answered = asked;
        show(answer);
      }
    },
  };
}

function forgetAnswers(): void {
  for (const each of panels) each.forget();
}

// Only one question is open at a time, so quick typing builds no queue.
async function refresh(): Promise<void> {
  if (isBusy) return;
  [isBusy, refusal] = [true, ""];
  document.body.dataset.state = "busy";

  // CodeMirror must not be changed from within its own update.
  await Promise.resolve();
  for (let stale; !refusal && (stale = panels.find(each => each.isStale()));) await stale.update();

  isBusy = false;
  document.body.dataset.state = refusal ? "refused" : "ready";
  byId("loading").hidden = true;
  byId("refusal").textContent = refusal;
}

function notify(text: string): void {
  byId("notice").textContent = text;
}

async function share(): Promise<void> {
  const link = programs.share(editor.text);
  try {
    await navigator.clipboard.writeText(link);
    notify("The link is copied.");
  } catch {
    notify("The link is in the address bar.");
  }
}

async function download(name: string): Promise<void> {
  const files = await compiler.ask("Build", editor.text, folds());
  if (isRefusal(files)) return notify(files.refusal);

  const bytes = Uint8Array.from(atob(files[name]), character => character.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  notify("With both files in one folder, run: dotnet prog.dll");
}

byId("share").onclick = share;
byId("run").onclick = () => {
  forgetAnswers();
  refresh();
};
byId("stop").onclick = () => {
  if (!isBusy) return;
  refusal = "Stopped. Press Run, or edit the program.";
  compiler.stop(refusal);
};
byId("choices").onchange = refresh;
for (const button of document.querySelectorAll<HTMLElement>("[data-file]")) {
  button.onclick = () => download(button.dataset.file!);
}
programs.start();
