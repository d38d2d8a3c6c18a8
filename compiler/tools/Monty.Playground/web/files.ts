// Files that come in, by Open or by a drop, and files that go out.
import type { Refusal } from "./answers";
import { type Compiler, isRefusal } from "./compiler";
import { notify, withdraw } from "./notices";
import { type Bytes, maxBytes, type Program, programOf } from "./program";
import type { Programs } from "./programs";

let waitCount = 0;

/** Adds each file that is a program to the menu, and says by name why any other is refused. */
export function acceptFiles(compiler: Compiler, programs: Programs): void {
  async function read(file: File): Promise<Program | Refusal> {
    const start = await file.slice(0, maxBytes + 1).arrayBuffer().catch(() => undefined);
    if (!start) return { refusal: `${file.name} cannot be read. If it is a folder, open the files in it.` };
    return decode(compiler, new Uint8Array(start), file.name);
  }

  async function openAll(files: File[]): Promise<void> {
    const openAtFirst = programs.current, added: { key: string; name: string }[] = [];
    for (const file of files) {
      withdraw(`file ${file.name}`);
      const program = await read(file);
      if (isRefusal(program)) notify(`file ${file.name}`, program.refusal);
      else added.push({ key: programs.add(program), name: file.name });
    }

    const last = added.at(-1);
    if (!last) return;

    if (programs.current !== openAtFirst)
      return programs.offer(last.key, added.length > 1 ? `${added.length} files were` : `${last.name} was`);

    programs.goTo(last.key);
    if (added.length > 1) notify("opened", `${added.length} files were opened.`);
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

  const shown = name ?? "The link's program", topic = `wait ${++waitCount}`;
  if (!compiler.isIdle) notify(topic, `${shown} will be opened when the compiler is ready.`);
  const answer = await compiler.ask("Read", bytes, shown);
  withdraw(topic);
  if (!isRefusal(answer)) return programOf(bytes, answer.text, name);
  return answer.wasCutOff ? { refusal: `${shown} was not opened. ${answer.refusal}` } : answer;
}

/** Windows hides the ending of "hw.m.txt", and that is saved as "hw.m". */
export function fileNameOf(programName = "program"): string {
  return `${programName.replace(/(\.m)?\.\w*$/i, "")}.m`;
}

export function download(bytes: Bytes, name: string): void {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
}
