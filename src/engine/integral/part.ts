import type { Constant } from "../../algebra/exact/constant.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import type { Real } from "../../number/real.js";
import type { Analysis } from "../core/analysis.js";
import type { Context, Lambda } from "../core/context.js";
import type { Strategy } from "../core/strategy.js";
import type { RangeSum } from "../sum/term-by-term.js";

/** Part of an integral. `known` is log₂ of the size of what it will be added to. */
export type Part = (R: Arithmetic, known: number) => RangeSum;

export const SURVEY_METHOD = "Gauss–Legendre with a remainder bound";

/** A convergent integral from a point past the onset of its asymptotics to infinity. */
export interface Far extends Lambda {
  readonly context: Context;
  readonly analysis: Analysis;
  readonly start: Constant;
  /** log₂ of the start, and of the size against which accuracy is measured. */
  readonly from: number;
  readonly size: number;
}

export type FarStrategy = Strategy<[far: Far, R: Arithmetic], Real>;

export function sumOfParts(parts: readonly Part[]): Part {
  return (R, known) =>
    parts.reduce<RangeSum>(
      (total, part) => {
        const { value, size } = part(R, total.size);
        return { value: R.add(total.value, value), size: Math.max(size, total.size) };
      },
      { value: R.zero, size: known },
    );
}
