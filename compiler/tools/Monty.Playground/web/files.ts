// Files that come in, by Open or by a drop, and files that go out.
import type { Refusal } from "./answers";
import { type Compiler, isRefusal } from "./compiler";
import { notify } from "./notice";
import { type Bytes, maxBytes, type Program, programOf } from "./program";

/** Calls `open` with each file that is a program, and says by name why any other is refused. */
export function acceptFiles(compiler: Compiler, open: (program: Program) => void): void {
  async function read(file: File): Promise<Program | Refusal> {
    const start = await file.slice(0, maxBytes + 1).arrayBuffer().catch(() => undefined);
    if (!start) return { refusal: `${file.name} cannot be read. If it is a folder, open the files in it.` };
    return decode(compiler, new Uint8Array(start), file.name);
  }

  async function openAll(files: File[]): Promise<void> {
    const refusals: string[] = [];
    for (const file of files) {
      const program = await read(file);
      if (isRefusal(program)) refusals.push(program.refusal);
      else open(program);
    }
    const opened = files.length - refusals.length;
    const others = opened > 1 ? [`${opened} files are now in the menu.`] : [];
    if (others.length + refusals.length > 0) notify([...others, ...refusals].join("\n"));
  }

  const picker = byId("picker") as HTMLInputElement;
  byId("open").onclick = () => picker.click();
  picker.onchange = () => {
    openAll([...picker.files!]);

    // Or choosing the same file again would be no change.
    picker.value = "";
  };

  // On the way down, before the editor can take a file for text to insert.
  for (const type of ["dragover", "drop"] as const) {
    addEventListener(type, event => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      event.stopPropagation();
      if (type === "drop") openAll([...event.dataTransfer.files]);
    }, { capture: true });
  }
}

/** @param name Undefined for the bytes of a link. */
export async function decode(compiler: Compiler, bytes: Bytes, name?: string): Promise<Program | Refusal> {
  // A link is nearly always plain UTF-8, and can then be edited while the compiler loads.
  const plain = programOf(bytes, new TextDecoder().decode(bytes));
  if (name === undefined && !plain.bytes && bytes.length <= maxBytes) return plain;

  const answer = await compiler.ask("Read", bytes, name ?? "The link's program");
  return isRefusal(answer) ? answer : programOf(bytes, answer.text, name);
}

export function download(bytes: Bytes, name: string): void {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
}
