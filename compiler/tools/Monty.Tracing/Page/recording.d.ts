// What Recording.cs and StepJson.cs write into the page. Only the type checker reads this file.

interface Recording {
  name: string;
  firstLine: number;
  showsCharacters: boolean;
  lines: { number: number; text: string }[];
  start: Stack;
  steps: Step[];
}

interface Step {
  line: number;
  instruction: string;
  summary: string;
  il?: string;
  /** The stack after the step. */
  stack: Stack;
  /** The ids of the cells that the step took off the stack, and of those it put on. A moved cell is in both. */
  taken: number[];
  placed: number[];
  /** How many cells it printed, from the top, and the cell that stopped pstr. */
  printed: number;
  stopper?: Cell;
  output: string;
  /** `causeLine` made the value to blame, or last took one away. It is 0 if there is no such line. */
  fault?: { error: string; cause: string | null; hint: string; causeLine: number; blamesTop: boolean };
}

/** A shallow stack is all in `top`. A deep one has hidden cells between `top` and `bottom`. */
interface Stack {
  mode: string;
  depth: number;
  top: Cell[];
  bottom: Cell[];
}

interface Cell {
  /** The line that made the value. */
  id: number;
  value: number;
}
