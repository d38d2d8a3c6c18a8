// The programs that come with the page. A sample's key is its name.

/** Each file of the folder samples, by its name. build.js defines it. */
declare const SAMPLES: Record<string, string>;

export const samples = SAMPLES, firstSample = "stack-or-queue.m";

export function isSample(key: string): boolean {
  return Object.hasOwn(samples, key);
}
