import { log2Sum } from "../../base/index.js";
import type { Chart, Curve } from "../plot/types.js";
import { log2Ulps } from "./doubles.js";
import { type Measured, type SweepRange, worstOf } from "./sweep.js";

const MAX_DOTS = 4000;
/** Errors past this many bits, NaN among them, are drawn at it. */
const CEILING = 64;
const LINEAR_RATIO = 100;

/** Error against the input. A range of many decades is drawn by log₁₀|x|, with each sign in its own colour. */
export function sweepChart(
  title: string,
  { variable, from, to }: SweepRange,
  all: readonly Measured[],
): Chart {
  const worst = worstOf(all);
  const samples = [...all.slice(0, MAX_DOTS), worst];
  const sizes = [Math.abs(from), Math.abs(to)];
  const isLinear =
    Math.sign(from) === Math.sign(to) && Math.max(...sizes) <= LINEAR_RATIO * Math.min(...sizes);
  const curve = (label: string, chosen: readonly Measured[]): Curve => ({
    label,
    marks: "alone",
    points: chosen.map(({ x, ulps }) => [
      isLinear ? x : Math.log10(Math.abs(x)),
      Math.min(CEILING, log2Sum(0, log2Ulps(ulps))),
    ]),
  });
  const curves = [
    { ...curve("worst", [worst]), emphasised: true },
    curve(
      `${variable} ≥ 0`,
      samples.filter(({ x }) => x >= 0),
    ),
    curve(
      `${variable} < 0`,
      samples.filter(({ x }) => x < 0),
    ),
  ];
  return {
    title,
    xLabel: isLinear ? variable : `log₁₀ |${variable}|`,
    yLabel: "bits of error: log₂(1 + ulps)",
    curves: curves.filter(({ points }) => points.length > 0),
  };
}
