import { setFlagsFromString } from "node:v8";

/**
 * V8 runs a function without its inline caches for the first eight calls or so, which saves memory on web pages.
 * Most of the engine's functions run once or twice for each line, so a batch would be slow for its first dozen.
 */
export function tuneForManyLines(): void {
  setFlagsFromString("--no-lazy-feedback-allocation");
}
