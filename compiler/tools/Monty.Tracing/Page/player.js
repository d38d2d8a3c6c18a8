// Replays the recording. Position 0 is the start, and position n is just after the nth step.
"use strict";

/** @type {Recording} */
const recording = JSON.parse(byId("recording").textContent ?? "");
const { steps } = recording;
const slider = /** @type {HTMLInputElement} */ (byId("slider"));
const millisecondsPerStep = 900;

// Output can be quadratic in the program, and to draw all of it at each step would take seconds.
const maxOutputShown = 10_000;
const allOutput = steps.map(step => step.output).join("");

/** How much has been printed at each position. */
const outputLengths = [0];
for (const step of steps) outputLengths.push(outputLengths[outputLengths.length - 1] + step.output.length);

/** @type {HTMLElement[]} The source line of each step. */
const stepLines = [];
let position = 0;
let timer = 0;

/** Whether a click, and not the Tab key, was the last to move the focus. */
let isFocusFromClick = false;

function listSource() {
  const source = byId("source");
  source.style.setProperty("--gutter", `${String(recording.lines.at(-1)?.number ?? 0).length + 2}ch`);
  recording.lines.forEach(({ number, text }, index) => {
    const step = steps[stepLines.length];
    const line = element(step?.line === number ? "button" : "span", "", text);
    line.dataset.number = String(number);
    line.classList.toggle("cause", number === steps.at(-1)?.fault?.causeLine);
    if (step?.line === number) {
      const target = stepLines.push(line);
      line.tabIndex = -1;
      line.classList.toggle("faulty", Boolean(step.fault));
      line.addEventListener("click", () => jump(target));
    }
    const followsGap = index > 0 && recording.lines[index - 1].number < number - 1;
    source.append(element("li", followsGap ? "after-gap" : "", line));
  });
}

/** @param {HTMLElement | undefined} line */
function markLine(line) {
  const source = byId("source");
  const earlier = /** @type {HTMLElement | null} */ (source.querySelector("[aria-current]"));
  earlier?.removeAttribute("aria-current");
  earlier?.setAttribute("tabindex", "-1");
  if (!line) {
    source.scrollTop = 0;
    return;
  }
  line.setAttribute("aria-current", "step");
  line.tabIndex = 0;
  if (earlier === document.activeElement) line.focus({ preventScroll: true });

  // Not scrollIntoView, which on a phone would scroll the stack out of sight.
  const margin = source.clientHeight / 4;
  const least = line.offsetTop + line.offsetHeight + margin - source.clientHeight, most = line.offsetTop - margin;
  source.scrollTop = Math.min(most, Math.max(least, source.scrollTop));
}

function showOutput() {
  const end = outputLengths[position], startOfStep = outputLengths[Math.max(0, position - 1)];
  const start = end > maxOutputShown ? allOutput.lastIndexOf("\n", end - maxOutputShown) + 1 : 0;
  byId("output-cut").textContent = start > 0 ? "(earlier output is not shown)\n" : "";
  byId("earlier-output").textContent = allOutput.slice(start, startOfStep);
  byId("step-output").textContent = allOutput.slice(Math.max(start, startOfStep), end);
  byId("output").scrollTop = byId("output").scrollHeight;
}

/** @param {number} target */
function show(target) {
  position = Math.max(0, Math.min(steps.length, target));
  const step = steps[position - 1];
  markLine(stepLines[position - 1]);
  document.body.classList.toggle("at-fault", Boolean(step?.fault));
  const opening =
    steps.length > 0 ? "Press Forward to run the first instruction." : "There is no instruction to run here.";
  describeStep(step, recording.start, opening);
  byId("il").textContent = step?.il ?? "";
  drawStacks(byId("stacks"), steps[position - 2]?.stack ?? recording.start, step, recording.showsCharacters);
  showOutput();

  slider.value = String(position);
  byId("position").textContent = `Step ${position} of ${steps.length}`;
  byId("back").ariaDisabled = String(position === 0);
  byId("forward").ariaDisabled = String(position === steps.length);
  if (position === steps.length) pause();
}

function pause() {
  clearInterval(timer);
  timer = 0;
  byId("play").textContent = "Play";
}

function togglePlay() {
  if (timer) return pause();
  timer = setInterval(() => show(position + 1), millisecondsPerStep);
  byId("play").textContent = "Pause";
  show(position === steps.length ? 0 : position + 1);
}

/** @param {number} target */
function jump(target) {
  pause();
  show(target);
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const focused = /** @type {HTMLElement} */ (event.target);
  if (event.altKey || event.ctrlKey || event.metaKey) return;

  if (event.key === "Tab") isFocusFromClick = false;

  // Someone who tabs to the slider or to a scrolling panel wants its own keys, and on a button its Space.
  const hasOwnUse = focused.matches("input, pre") || (event.key === " " && focused.matches("header button"));
  if (hasOwnUse && !isFocusFromClick) return;

  /** @type {Record<string, number | undefined>} */
  const targets = {
    ArrowRight: position + 1, ArrowDown: position + 1, ArrowLeft: position - 1, ArrowUp: position - 1,
    Home: 0, End: steps.length,
  };
  const target = targets[event.key];
  if (target !== undefined) jump(target);
  else if (event.key === " ") togglePlay();
  else return;
  event.preventDefault();
}

/** @param {boolean} isDark */
function offerOtherTheme(isDark) {
  byId("theme").textContent = isDark ? "Light" : "Dark";
  byId("theme").onclick = () => {
    document.documentElement.dataset.theme = isDark ? "light" : "dark";
    offerOtherTheme(!isDark);
  };
}

document.title = `${recording.name}: Monty trace`;
byId("name").textContent = recording.name;
if (recording.firstLine > 1) byId("output-title").textContent = `Output from line ${recording.firstLine}`;
slider.max = String(steps.length);
slider.addEventListener("input", () => jump(slider.valueAsNumber));
byId("back").addEventListener("click", () => jump(position - 1));
byId("forward").addEventListener("click", () => jump(position + 1));
byId("play").addEventListener("click", togglePlay);
document.addEventListener("keydown", onKey);
document.addEventListener("pointerdown", () => { isFocusFromClick = true; });

// Firefox presses a button when Space goes up, whatever was done when it went down.
document.addEventListener("keyup", event => {
  if (event.key === " " && isFocusFromClick) event.preventDefault();
});
offerOtherTheme(matchMedia("(prefers-color-scheme: dark)").matches);
listSource();
show(0);
