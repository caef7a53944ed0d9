import type { Progress } from "../engine/result.js";
import type { EquationsResult, Figure } from "../tools/equations/confirm.js";
import { minimizeFormula, type MinimumOptions } from "../tools/equations/minimize.js";
import { type FlowOptions, type FlowResult, integrateEquations } from "../tools/equations/ode.js";
import type { Illustrated } from "../tools/equations/pictures.js";
import { solveEquations } from "../tools/equations/solve.js";
import type { SearchOptions } from "../tools/equations/statements.js";
import { harmless } from "./display.js";
import { withProgress } from "./progress.js";
import { report } from "./report.js";

interface Output {
  readonly json?: boolean;
  readonly plot?: string;
}

const shown = ({ value, digits, error }: Figure): string =>
  digits === undefined && error !== "0" ? `0 ± ${error}` : value;

const assignments = (values: Readonly<Record<string, Figure>> = {}): string[] =>
  Object.entries(values).map(([name, figure]) => `${name} = ${shown(figure)}`);

/** The answer goes out first, so that no fault of the plot can lose it. */
async function present<Record extends EquationsResult>(
  input: string,
  { json, plot }: Output,
  solve: (onProgress?: (progress: Progress) => void) => Illustrated<Record>,
  linesOf: (result: Record) => string[],
): Promise<number> {
  const { result, chart } = withProgress(solve);
  const code = await report(result, { json, input, lines: linesOf(result) });
  if (plot === undefined || !chart || result.status === "invalid") return code;
  return (await import("./plot.js")).writePlot(plot, code, chart);
}

export function runSolve(text: string, flags: SearchOptions & Output): Promise<number> {
  return present(
    text,
    flags,
    (onProgress) => solveEquations(text, { ...flags, onProgress }),
    ({ values }) => assignments(values),
  );
}

export function runMinimize(text: string, flags: MinimumOptions & Output): Promise<number> {
  return present(
    text,
    flags,
    (onProgress) => minimizeFormula(text, { ...flags, onProgress }),
    ({ values, minimum }) => [...assignments(values), ...assignments(minimum && { minimum })],
  );
}

export function runOde(text: string, flags: FlowOptions & Output): Promise<number> {
  const table = ({ values = {}, points }: FlowResult): string[] =>
    points
      ? [
          [flags.variable ?? "t", ...Object.keys(values)],
          ...points.map((point) => [harmless(point.at), ...Object.values(point.values).map(shown)]),
        ].map((row) => row.join("\t"))
      : assignments(values);
  return present(text, flags, (onProgress) => integrateEquations(text, { ...flags, onProgress }), table);
}
