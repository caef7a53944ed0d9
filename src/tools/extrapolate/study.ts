import type { Study } from "./types.js";

export function cachedByRow<T>(f: (row: number) => T): (row: number) => T {
  const known = new Map<number, T>();
  return (row) => {
    const value = known.get(row) ?? f(row);
    known.set(row, value);
    return value;
  };
}

/** The study of the first `length` rows. */
export function shortened(s: Study, length: number): Study {
  return {
    ...s,
    length,
    fineness: s.fineness.subarray(0, length),
    log2Noise: s.log2Noise.subarray(0, length),
  };
}

/** The same values, with at least this noise. */
export function withNoise(s: Study, log2Noise: (row: number) => number): Study {
  return { ...s, log2Noise: s.log2Noise.map((noise, row) => Math.max(noise, log2Noise(row))) };
}
