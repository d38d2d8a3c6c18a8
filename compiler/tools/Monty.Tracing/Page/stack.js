// Draws the stack before and after a step, with a line from each cell to where it went.
// The playground loads this file too.
"use strict";

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @param {string} tag
 * @param {string} className
 * @param {...(Node | string)} children Strings become text, never markup.
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * @param {Stack} stack
 * @returns {(Cell | null)[]} Its rows from the top, with null for the hidden middle.
 */
function rowsOf(stack) {
  return stack.bottom.length > 0 ? [...stack.top, null, ...stack.bottom] : stack.top;
}

/**
 * @param {Cell} cell
 * @param {Step | undefined} step
 */
function changeOf(cell, step) {
  const wasTaken = step?.taken.includes(cell.id);
  if (step?.placed.includes(cell.id)) return wasTaken ? "moved" : "new";
  return wasTaken ? "gone" : "";
}

/**
 * What a step that changed nothing did with a cell.
 * @param {Cell} cell
 * @param {Step | undefined} step
 */
function roleOf(cell, step) {
  if (!step) return "";
  const { top, bottom, depth } = step.stack;
  const isCell = (/** @type {Cell} */ other) => other.id === cell.id;
  const cellDepth = top.some(isCell) ? top.findIndex(isCell) : depth - bottom.length + bottom.findIndex(isCell);
  if (step.fault?.blamesTop && cellDepth === 0) return "blamed";
  if (step.stopper?.id === cell.id) return "stop";
  return step.printed > 0 && cellDepth < step.printed ? "printed" : "";
}

/** @type {Record<string, string | undefined>} */
const tags = { gone: "taken", blamed: "to blame", stop: "stops it" };

/**
 * @param {Cell} cell
 * @param {string} change
 * @param {boolean} showsCharacters
 */
function drawCell(cell, change, showsCharacters) {
  const isVisibleCharacter = showsCharacters && cell.value >= 32 && cell.value < 127;
  const drawn = element("li", `cell ${change}`,
    element("span", "value", String(cell.value)),
    element("span", "character", isVisibleCharacter ? `'${String.fromCharCode(cell.value)}'` : ""),
    element("span", "tag", tags[change] ?? change));
  drawn.classList.toggle("long", String(cell.value).length > 5);
  drawn.title = `From line ${cell.id}`;
  return drawn;
}

/**
 * @param {string} id
 * @param {Stack} stack
 * @param {number} rowsAbove
 * @param {(cell: Cell) => HTMLElement} draw
 */
function drawColumn(id, stack, rowsAbove, draw) {
  const hidden = stack.depth - stack.top.length - stack.bottom.length;
  const rows = rowsOf(stack).map(cell => cell ? draw(cell) : element("li", "gap", `⋮ ${hidden.toLocaleString("en")} more`));
  const isQueue = stack.mode === "queue";
  const column = element("div", "",
    element("div", "end", isQueue ? "top (front)" : "top"),
    element("ol", "", ...(rows.length > 0 ? rows : [element("li", "empty", "empty")])),
    element("div", "end", isQueue ? "bottom (rear)" : "bottom"));
  column.id = id;
  column.style.paddingTop = `calc(${rowsAbove} * var(--row))`;
  return column;
}

/**
 * @param {{ from: number, to: number, change: string }[]} links Rows, counted from the label above a column.
 * @param {number} rows
 */
function drawLinks(links, rows) {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  svg.setAttribute("viewBox", `0 0 100 ${rows * 100}`);
  svg.setAttribute("preserveAspectRatio", "none");
  svg.setAttribute("aria-hidden", "true");
  svg.style.height = `calc(${rows} * var(--row))`;

  // Changes are drawn last, on top of the lines they cross.
  for (const { from, to, change } of [...links].sort((a, b) => a.change.length - b.change.length)) {
    const start = from * 100 + 44, end = to * 100 + 44;
    const arrowhead = change ? `M86 ${end - 14}L98 ${end}L86 ${end + 14}` : "";
    const path = document.createElementNS(namespace, "path");
    path.setAttribute("d", `M2 ${start}C50 ${start} 30 ${end} 80 ${end}H98${arrowhead}`);
    path.setAttribute("vector-effect", "non-scaling-stroke");
    path.setAttribute("class", change);
    svg.append(path);
  }
  return svg;
}

/**
 * @param {HTMLElement} target
 * @param {Stack} before
 * @param {Step | undefined} step Undefined at the start, when there is only one stack to show.
 * @param {boolean} showsCharacters
 */
function drawStacks(target, before, step, showsCharacters) {
  const after = step?.stack ?? before;
  const left = rowsOf(before), right = rowsOf(after);
  const rowAfter = (/** @type {Cell} */ cell) => right.findIndex(other => other?.id === cell.id);

  // Cells that the step left alone stay level, so that only the change catches the eye.
  const kept = left.find(cell => cell && !changeOf(cell, step) && rowAfter(cell) >= 0);
  const shift = kept ? rowAfter(kept) - left.indexOf(kept) : 0;
  const leftAbove = Math.max(0, shift), rightAbove = Math.max(0, -shift);

  // A cell that is gone went into the new cell, if the step made one.
  const madeRow = right.findIndex(cell => cell && changeOf(cell, step) === "new");
  const links = left.flatMap((cell, row) => {
    if (!cell || !step) return [];
    const change = changeOf(cell, step);
    const to = change === "gone" ? madeRow : rowAfter(cell);
    return to < 0 ? [] : [{ from: leftAbove + row + 1, to: rightAbove + to + 1, change: change === "gone" ? "new" : change }];
  });

  const draw = (/** @type {Cell} */ cell) => drawCell(cell, changeOf(cell, step) || roleOf(cell, step), showsCharacters);

  // A fault changes nothing, so one stack says it all, and leaves room for the message.
  target.classList.toggle("single", Boolean(step?.fault));
  if (step?.fault) {
    target.replaceChildren(drawColumn("after", after, 0, draw));
  } else {
    target.replaceChildren(
      element("h3", "", step ? "Before" : ""), element("span", ""), element("h3", "", step ? "After" : "At the start"),
      step ? drawColumn("before", before, leftAbove, draw) : element("div", ""),
      drawLinks(links, Math.max(leftAbove + left.length, rightAbove + right.length) + 1),
      drawColumn("after", after, rightAbove, draw));
  }
  scrollToChange(target);
}

/**
 * A push to a queue, or a rotl, changes the bottom of the stack, which may lie below the edge of its box.
 * @param {HTMLElement} box
 */
function scrollToChange(box) {
  const changed = box.querySelector("#after :is(.new, .moved, .stop)");
  box.scrollTop = 0;
  if (!changed) return;

  // With room for the label "bottom" below the cell.
  const { bottom, height } = changed.getBoundingClientRect();
  box.scrollTop = bottom + height - box.getBoundingClientRect().bottom;
}

/**
 * Fills the caption above the stacks.
 * @param {Step | undefined} step
 * @param {Stack} start
 * @param {string} opening What to say when there is no step.
 */
function describeStep(step, start, opening) {
  const { mode } = step?.stack ?? start;
  byId("mode").textContent = `${mode} mode`;
  byId("mode").dataset.mode = mode;
  byId("instruction").textContent = step?.instruction ?? "";
  const stop = step?.stopper ? ` Here that is ${step.stopper.value}, from line ${step.stopper.id}.` : "";
  byId("summary").textContent = step ? step.summary + stop : opening;
  byId("fault").hidden = !step?.fault;
  byId("error").textContent = step?.fault?.error ?? "";
  byId("cause").textContent = step?.fault?.cause ?? "";
  byId("hint").textContent = step?.fault?.hint ?? "";
}
