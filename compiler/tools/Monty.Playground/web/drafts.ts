// The programs that this browser keeps. All its tabs share them, so none writes over what it has not seen.
import { fromBase64, type Program, toBase64 } from "./program";

// After its prefix, a key has the time when the draft was made. What was typed is kept as plain text, and a file as JSON.
const typedPrefix = "monty draft ", filePrefix = "monty file ", lastOpenedKey = "monty last opened";

export interface Draft {
  key: string;
  madeAt: Date;
  program: Program;
}

export function isDraftKey(key: string): boolean {
  return key.startsWith(typedPrefix) || key.startsWith(filePrefix);
}

export class Drafts {
  /** What the browser would not store. It lasts as long as this tab. */
  private unsaved = new Map<string, string>();

  /** The value of the open draft, as this tab last read or wrote it. */
  private seen: string | undefined;

  constructor(private onCannotSave: () => void) {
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
    return Object.entries(this.values())
      .filter(([key]) => isDraftKey(key))
      .map(([key, value]) => ({ key, madeAt: new Date(Number(key.split(" ").at(-1))), program: parse(key, value) }))
      .sort((one, other) => one.madeAt.getTime() - other.madeAt.getTime());
  }

  /** A draft that is not there is blank. */
  open(key: string): Program {
    this.seen = this.values()[key];
    return this.seen === undefined ? { text: "" } : parse(key, this.seen);
  }

  /** Opens a blank draft that can hold this program, and returns its key. Nothing is stored yet. */
  openNew({ name }: Program): string {
    const latest = this.all().at(-1)?.madeAt.getTime() || 0;
    this.seen = undefined;
    return (name === undefined ? typedPrefix : filePrefix) + Math.max(Date.now(), latest + 1);
  }

  /** Whether another tab has changed the open draft. */
  isOutOfDate(key: string): boolean {
    return this.values()[key] !== this.seen;
  }

  /** Saves the open draft. A blank one is removed. */
  save(key: string, { text, name, bytes }: Program): void {
    const value = key.startsWith(filePrefix) ? JSON.stringify({ text, name, bytes: bytes && toBase64(bytes) }) : text;
    this.seen = text === "" && !bytes ? undefined : value;
    this.unsaved.delete(key);
    if (tryToStore(key, this.seen) || this.seen === undefined) return;

    this.unsaved.set(key, this.seen);
    this.onCannotSave();
  }

  private values(): Record<string, string> {
    return { ...stored(), ...Object.fromEntries(this.unsaved) };
  }
}

function parse(key: string, value: string): Program {
  if (key.startsWith(typedPrefix)) return { text: value };

  const { text, name, bytes } = JSON.parse(value);
  return { text, name, bytes: bytes && fromBase64(bytes) };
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
