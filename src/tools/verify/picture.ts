import { log2Sum } from "../../base/index.js";
import type { Chart, Curve } from "../plot/types.js";
import type { InputTrial } from "./trial.js";

type Dot = Pick<InputTrial, "point" | "score">;

/** Errors past this many bits, NaN among them, are drawn at it. */
const CEILING = 64;
const LINEAR_RATIO = 100;

/** Error against the first variable. A range of many decades is drawn by log₁₀|x|, with each sign in its own colour. */
export function sweepChart(title: string, variable: string, dots: readonly Dot[], worst: Dot): Chart {
  const samples = [...dots, worst];
  const inputs = samples.map(({ point }) => point[0]);
  const [from, to] = [Math.min(...inputs), Math.max(...inputs)];
  const sizes = [Math.abs(from), Math.abs(to)];
  const isLinear =
    Math.sign(from) === Math.sign(to) && Math.max(...sizes) <= LINEAR_RATIO * Math.min(...sizes);
  const curve = (label: string, chosen: readonly Dot[]): Curve => ({
    label,
    marks: "alone",
    points: chosen.map(({ point: [x], score }) => [
      isLinear ? x : Math.log10(Math.abs(x)),
      Math.min(CEILING, log2Sum(0, score)),
    ]),
  });
  const curves = [
    { ...curve("worst", [worst]), emphasised: true },
    curve(
      `${variable} ≥ 0`,
      samples.filter(({ point: [x] }) => x >= 0),
    ),
    curve(
      `${variable} < 0`,
      samples.filter(({ point: [x] }) => x < 0),
    ),
  ];
  return {
    title,
    xLabel: isLinear ? variable : `log₁₀ |${variable}|`,
    yLabel: "bits of error: log₂(1 + ulps)",
    curves: curves.filter(({ points }) => points.length > 0),
  };
}
