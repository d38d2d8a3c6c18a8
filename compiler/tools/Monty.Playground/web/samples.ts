// The programs that come with the page. A sample's key is its name.
import { differenceOf } from "./program";

/** Each file of the folder samples, by its name. build.js defines it. */
declare const SAMPLES: Record<string, string>;

export const samples = SAMPLES, firstSample = "stack-or-queue.m";

export function isSample(key: string): boolean {
  return Object.hasOwn(samples, key);
}

/** Whether a text still has most of a sample. One that was typed over the whole of it is a program of its own. */
export function isEditOfSample(key: string, text: string): boolean {
  if (!isSample(key)) return false;

  const { from, to } = differenceOf(samples[key], text);
  return to - from < samples[key].length / 2;
}
