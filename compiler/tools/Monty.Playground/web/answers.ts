// What Exports.cs is asked, and what it answers.

export interface Questions {
  Check(text: string): Checked;
  Run(text: string, folds: boolean): Result;
  Step(text: string, line: number): { showsCharacters: boolean; before: Stack; step?: Step };
  List(text: string, phase: string, folds: boolean): Listed;
  /** Each file in base64, by its name. */
  Build(text: string, folds: boolean): Record<string, string>;
}

/** Any question may get this instead of its answer. */
export interface Refusal {
  refusal: string;
}

export interface Checked {
  /** As in the Language Server Protocol: five numbers for each token. */
  tokens: number[];
  problems: Problem[];
  unlisted: number;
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
}

/** What the worker posts. */
export type Message = { progress: number } | { answer: string; memoryBytes: number } | { failure: string };
