// The programs that this browser keeps. All its tabs share them, so none writes over what it has not seen.
import { fromBase64, type Program, programOf, toBase64 } from "./program";

// After its prefix, a key has the name of the sample that it came from, if any, and the time when the draft was made.
// What was typed is kept as plain text, and a file as JSON.
const typedPrefix = "monty draft ", filePrefix = "monty file ", lastOpenedKey = "monty last opened";

// The time of every draft there has been, in the order of their numbers. So none changes its number when another goes.
const numberedKey = "monty numbered";

export interface Draft {
  key: string;
  number: number;
  madeAt: Date;
  program: Program;
  /** False if the browser would not store it. */
  isKept: boolean;
}

export function isDraftKey(key: string): boolean {
  return key.startsWith(typedPrefix) || key.startsWith(filePrefix);
}

export function sampleIn(key: string): string | undefined {
  return key.startsWith(typedPrefix) ? /^(.+) \d+$/.exec(key.slice(typedPrefix.length))?.[1] : undefined;
}

export class Drafts {
  /** What the browser would not store. It lasts as long as this tab. */
  private unsaved = new Map<string, string>();

  /** What was stored under a key when this tab last read or wrote it. A write that failed does not count. */
  private seen = new Map<string, string | undefined>();

  private numbered: string[] = [];

  /** The drafts that this page has listed. One that was emptied before it came has no history here, and is left out. */
  private listed = new Set<string>();

  private originals = new Map<string, Program>();

  constructor() {
    addEventListener("beforeunload", event => {
      if (this.unsaved.size > 0) event.preventDefault();
    });
  }

  get lastOpened(): string {
    return stored()[lastOpenedKey] ?? "";
  }

  set lastOpened(key: string) {
    tryToStore(lastOpenedKey, key);
  }

  /** The oldest first. */
  all(): Draft[] {
    const values = this.values();
    const keys = Object.keys(values).filter(isDraftKey).sort((one, other) => Number(timeIn(one)) - Number(timeIn(other)));

    this.numbered = [...new Set([...values[numberedKey]?.split(" ") ?? [], ...this.numbered, ...keys.map(timeIn)])];
    const order = this.numbered.join(" ");
    if (order !== (values[numberedKey] ?? "")) tryToStore(numberedKey, order);
    for (const key of keys) if (parse(key, values[key]).text || parse(key, values[key]).bytes) this.listed.add(key);
    return keys.filter(key => this.listed.has(key)).map(key => ({
      key,
      number: this.numbered.indexOf(timeIn(key)) + 1,
      madeAt: new Date(Number(timeIn(key))),
      program: parse(key, values[key]),
      isKept: !this.unsaved.has(key),
    }));
  }

  /** A draft that is not there is blank. */
  open(key: string): Program {
    const value = this.values()[key];
    if (!this.unsaved.has(key)) this.seen.set(key, value);
    const program = value === undefined ? { text: "" } : parse(key, value);
    if (program.bytes) this.originals.set(key, program);
    return program;
  }

  /** A file's draft with its own bytes, to which its history can still lead back. */
  originalOf(key: string): Program | undefined {
    return this.originals.get(key);
  }

  /** A key for a draft that can hold this program. Nothing is stored yet. */
  newKey({ name }: Program, sample?: string): string {
    const latest = Math.max(...this.all().map(({ madeAt }) => madeAt.getTime() || 0), Number(this.numbered.at(-1)) || 0);
    const prefix = name === undefined ? typedPrefix : filePrefix;
    return prefix + (sample ? `${sample} ` : "") + Math.max(Date.now(), latest + 1);
  }

  /** Whether another tab has changed or removed a draft since this one opened or saved it. */
  isOutOfDate(key: string): boolean {
    return stored()[key] !== this.seen.get(key);
  }

  /**
   * Text that could not be stored must not hide what another tab has stored since. So it moves to a draft of its own.
   * @returns The new key of each that moved, by its old one.
   */
  moveAside(): Map<string, string> {
    const moved = new Map<string, string>();
    for (const [key, value] of [...this.unsaved].filter(([key]) => this.isOutOfDate(key))) {
      const program = parse(key, value), newKey = this.newKey(program);
      this.unsaved.delete(key);
      this.save(newKey, program);
      moved.set(key, newKey);
    }
    return moved;
  }

  save(key: string, { text, name, bytes }: Program): void {
    const value = key.startsWith(filePrefix) ? JSON.stringify({ text, name, bytes: bytes && toBase64(bytes) }) : text;
    this.listed.add(key);
    this.unsaved.delete(key);
    if (tryToStore(key, value)) this.seen.set(key, value);
    else this.unsaved.set(key, value);
  }

  remove(key: string): void {
    this.unsaved.delete(key);
    if (tryToStore(key, undefined)) this.seen.delete(key);
  }

  private values(): Record<string, string> {
    return { ...stored(), ...Object.fromEntries(this.unsaved) };
  }
}

function timeIn(key: string): string {
  return key.slice(key.lastIndexOf(" ") + 1);
}

/** The menu is made anew at each key, and to decode eight large files for it would take longer than all the rest. */
const parsed = new Map<string, { value: string; program: Program }>();

function parse(key: string, value: string): Program {
  if (parsed.get(key)?.value !== value) parsed.set(key, { value, program: parseAnew(key, value) });
  return parsed.get(key)!.program;
}

function parseAnew(key: string, value: string): Program {
  if (key.startsWith(typedPrefix)) return { text: value };

  const { text, name, bytes } = JSON.parse(value);
  return bytes ? programOf(fromBase64(bytes), text, name) : { text, name };
}

// A browser may refuse the page its storage, or that may be full.
function stored(): Record<string, string> {
  try {
    return { ...localStorage };
  } catch {
    return {};
  }
}

function tryToStore(key: string, value: string | undefined): boolean {
  try {
    if (value === undefined) localStorage.removeItem(key);
    else localStorage.setItem(key, value);
    return true;
  } catch {
    return false;
  }
}
