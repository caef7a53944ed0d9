import { tabulate } from "../../base/index.js";
import { isProgression } from "./columns.js";
import { coarserRow } from "./trend.js";
import type { Study } from "./types.js";

/** Rows for a method to work on, ending with the last. Spread rows amplify noise less; close ones converge faster. */
export interface Chain {
  /** At most `count` of them, from coarse to fine. */
  rows(count: number): number[];
  /** Whether a power of h, or a geometric term, changes by one factor from each row to the next. */
  readonly isUniform: boolean;
}

const LEAST_ROWS = 4;
const RATIOS = [1.12, 1.25, 1.5, 2];

function strided(s: Study, stride: number, isUniform: boolean): Chain {
  const available = Math.floor((s.length - 1) / stride) + 1;
  const rows = (count: number): number[] =>
    tabulate(Math.min(count, available), (i) => s.length - 1 - i * stride).reverse();
  return { rows, isUniform };
}

function geometric(s: Study, ratio: number): Chain {
  const rows = (count: number): number[] => {
    const chosen = [s.length - 1];
    while (chosen.length < count && chosen[0] > 0) chosen.unshift(coarserRow(s, chosen[0], Math.log(ratio)));
    return chosen;
  };
  return { rows, isUniform: false };
}

export function chainsOf(s: Study): Chain[] {
  const isUniform = s.isEvenlySpaced || isProgression(s.fineness, "difference", 1e-9);
  const wide = [48, 24, 12, 6].map((parts) => Math.floor(s.length / parts));
  // Odd strides keep an alternation in view; even ones remove it.
  const strides = new Set([
    1,
    2,
    3,
    4,
    ...wide.map((stride) => (stride > 4 ? stride | 1 : 1)),
    wide[2] & ~1 || 1,
  ]);
  const chains = [...strides].map((stride) => strided(s, stride, isUniform));
  const all = [...chains, ...RATIOS.map((ratio) => geometric(s, ratio))];
  const keys = all.map((chain) => chain.rows(64).join());
  return all.filter(
    (chain, i) => i === 0 || (keys.indexOf(keys[i]) === i && chain.rows(LEAST_ROWS + 1).length > LEAST_ROWS),
  );
}
