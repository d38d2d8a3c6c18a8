// What Exports.cs is asked, and what it answers.
import type { Bytes } from "./program";

export interface Questions {
  Read(file: Bytes, name: string): { text: string };
  Check(source: Bytes, showsMark: boolean): Checked;
  Run(source: Bytes, folds: boolean): Result;
  Step(source: Bytes, line: number): { showsCharacters: boolean; before: Stack; step?: Step };
  List(source: Bytes, phase: string, folds: boolean): Listed;
  /** Each file in base64, by its name. */
  Build(source: Bytes, folds: boolean): Record<string, string>;
  Opcodes(): { opcodes: { name: string; summary: string }[] };
}

/** Any question may get this instead of its answer. */
export interface Refusal {
  refusal: string;
  /** Set if the compiler never answered, so that the refusal says nothing about the question. */
  wasCutOff?: true;
}

export interface Checked {
  /** As in the Language Server Protocol: five numbers for each token. */
  tokens: number[];
  problems: Problem[];
  unlisted: number;
  /** The lines that run, in order. */
  steps: number[];
}

/** The line counts from 1, and the columns from 0. */
export interface Place {
  line: number;
  start: number;
  end: number;
}

export interface Problem extends Place {
  severity: "error" | "warning" | "note";
  code: string;
  message: string;
  hint: string;
  fix?: Fix;
}

export interface Fix extends Place {
  title: string;
  newText: string;
}

export interface Result {
  output: string;
  error: string;
  /** Missing if the run was ended at the limit. */
  status?: number;
}

export interface Listed {
  text: string;
  /** For each row of the text, the source line that it comes from, or 0. */
  lines: number[];
  /** Whether it is made from the program's output, and not from its lines. */
  isFolded: boolean;
}

/** What the worker posts. */
export type Message =
  | { progress: number }
  | { cannotLoad: true }
  | { answer: string; memoryBytes: number }
  | { failure: string };
