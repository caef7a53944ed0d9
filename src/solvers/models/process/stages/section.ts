import { badArgument, fail, requireFunction, requireList, requireRecord } from "../../../../base/index.js";
import type { Field, OrderedField } from "../../../../field/types.js";
import { requireElement, requireOrdered } from "../../../../methods/common/requirements.js";
import { partialDerivative } from "../../../projection/trial.js";

/** slope·x + intercept. */
export interface Line<T> {
  readonly slope: T;
  readonly intercept: T;
}

/**
 * A line, a function with its derivative, or a function written with the operations of the field G, which
 * is run on power series where its slope is needed.
 */
export type StageCurve<T> =
  Line<T> | { readonly value: (x: T) => T; readonly derivative: (x: T) => T } | ((x: T, G: Field<T>) => T);

/** The net stream V − L through a section. */
export interface DifferencePoint<T> {
  /** s, a mole fraction, which may lie outside [0, 1]. */
  readonly composition: T;
  /** S, in the unit of the contents. */
  readonly content: T;
  /** G = V − L, in mol/s. With it, stepping gives the flows too. */
  readonly flow?: T;
}

/**
 * Countercurrent stages between two feeds or ends. x is the mole fraction in the raffinate or liquid, and y
 * that in the extract or vapour. A content is solvent in mol/mol, on a solvent-free basis, or enthalpy in J/mol.
 */
export type StageSection<T> = {
  /** y = f(x), rising. */
  readonly equilibrium: StageCurve<T>;
  /** x where the raffinate or liquid enters. */
  readonly from: T;
  /** x where it leaves. */
  readonly to: T;
} & (
  | {
      /** B(y). */
      readonly extractContent: StageCurve<T>;
      /** b(x). */
      readonly raffinateContent: StageCurve<T>;
      readonly differencePoint: DifferencePoint<T>;
    }
  | {
      /** y = g(x), where the flows are constant. */
      readonly operatingLine: Line<T>;
    }
);

export interface ReadCurve<T> {
  readonly isLine: boolean;
  value(x: T): T;
  /** log₂ of the largest term in the value, as far as that is known. */
  log2Terms(x: T): number;
  /** The slope of the chord from x0 to x1, or of the tangent if there is no x1. */
  slope(x0: T, x1?: T): T;
}

/** A checked section. Passing streams satisfy D(x, y) = 0. */
export interface Section<T> {
  readonly from: T;
  readonly to: T;
  readonly equilibrium: ReadCurve<T>;
  readonly isLinear: boolean;
  /** D(x, f(leaving)). At `leaving` = x it is the driving force, which is 0 at a pinch. */
  drive(x: T, leaving?: T): T;
  /** log₂ of the largest term in the driving force, against which it is rounded. */
  log2Terms(x: T): number;
  /** ∂D/∂x, ∂D/∂y and ∂²D/∂x∂y at (x, y), with the contents replaced by chords up to (x1, y1), or by tangents. */
  slopes(x: T, y: T, x1?: T, y1?: T): readonly [T, T, T];
  /** L and V, for passing streams. */
  flows?(x: T, y: T): { raffinateFlow: T; extractFlow: T };
}

export function readCurve<T>(
  F: Field<T>,
  name: string,
  curve: StageCurve<T>,
  tally?: () => void,
): ReadCurve<T> {
  if (typeof curve === "object" && curve !== null && !("value" in curve)) {
    const { slope, intercept } = readLine(F, name, curve);
    return {
      isLine: true,
      value: (x) => F.add(F.mul(slope, x), intercept),
      log2Terms: (x) => Math.max(F.log2Abs(slope) + F.log2Abs(x), F.log2Abs(intercept)),
      slope: () => slope,
    };
  }
  if (typeof curve !== "function") {
    if (typeof curve !== "object" || curve === null)
      badArgument(name, curve, "a function or { slope, intercept }");
    requireFunction(`${name}.value`, curve.value);
    requireFunction(`${name}.derivative`, curve.derivative);
  }
  const derivative = (order: 0 | 1, x: T): T => {
    tally?.();
    return typeof curve === "function"
      ? partialDerivative(F, name, (G, at) => curve(at, G), [x], [order])
      : partialDerivative(F, name, (_, at) => (order ? curve.derivative(at) : curve.value(at)), [x], []);
  };
  // A chord shares its ends with its neighbours, so the latest two values are kept.
  let latest: { x: T; y: T }[] = [];
  const value = (x: T): T => {
    const known = latest.find((sample) => sample.x === x);
    if (known) return known.y;
    latest = [{ x, y: derivative(0, x) }, ...latest.slice(0, 1)];
    return latest[0].y;
  };
  return {
    isLine: false,
    value,
    log2Terms: (x) => F.log2Abs(value(x)),
    slope: (x0, x1) =>
      x1 === undefined || F.equals(x0, x1)
        ? derivative(1, x0)
        : F.div(F.sub(value(x0), value(x1)), F.sub(x0, x1)),
  };
}

function readLine<T>(F: Field<T>, name: string, line: Line<T>): Line<T> {
  requireRecord(name, line, ["slope", "intercept"]);
  requireElement(F, `${name}.slope`, line.slope);
  requireElement(F, `${name}.intercept`, line.intercept);
  return line;
}

/** `tally` is called for each evaluation of a curve. */
export function readSection<T>(F: OrderedField<T>, section: StageSection<T>, tally?: () => void): Section<T> {
  requireOrdered(F);
  const isStraight = typeof section === "object" && section !== null && "operatingLine" in section;
  const ownKeys = isStraight ? ["operatingLine"] : ["extractContent", "raffinateContent", "differencePoint"];
  requireRecord("a section", section, ["equilibrium", "from", "to", ...ownKeys]);
  const { from, to } = section;
  requireElement(F, "from", from);
  requireElement(F, "to", to);
  const equilibrium = readCurve(F, "equilibrium", section.equilibrium, tally);
  if ("operatingLine" in section) {
    const line = readCurve(F, "operatingLine", readLine(F, "operatingLine", section.operatingLine));
    const slopes = [F.neg(line.slope(from)), F.one, F.zero] as const;
    return {
      from,
      to,
      equilibrium,
      isLinear: equilibrium.isLine,
      drive: (x, leaving = x) => F.sub(equilibrium.value(leaving), line.value(x)),
      log2Terms: (x) => Math.max(equilibrium.log2Terms(x), line.log2Terms(x)),
      slopes: () => slopes,
    };
  }
  const B = readCurve(F, "extractContent", section.extractContent, tally);
  const b = readCurve(F, "raffinateContent", section.raffinateContent, tally);
  requireRecord("differencePoint", section.differencePoint, ["composition", "content", "flow"]);
  const { composition: s, content: S, flow } = section.differencePoint;
  requireElement(F, "differencePoint.composition", s);
  requireElement(F, "differencePoint.content", S);
  if (flow !== undefined) requireElement(F, "differencePoint.flow", flow);

  function flows(x: T, y: T): { raffinateFlow: T; extractFlow: T } {
    const [net, gap] = [flow as T, F.sub(B.value(y), b.value(x))];
    const raffinateFlow = F.isZero(gap) ? F.zero : F.div(F.mul(net, F.sub(S, B.value(y))), gap);
    const extractFlow = F.add(raffinateFlow, net);
    if (F.compare(raffinateFlow, F.zero) <= 0 || F.compare(extractFlow, F.zero) <= 0)
      fail(
        "invalid",
        `differencePoint gives a flow that is not positive at x = ${F.format(x, 6)}; its flow is V − L`,
      );
    return { raffinateFlow, extractFlow };
  }
  return {
    ...{ from, to, equilibrium },
    isLinear: equilibrium.isLine && B.isLine && b.isLine,
    drive(x, leaving = x) {
      const y = equilibrium.value(leaving);
      return F.sub(F.mul(F.sub(b.value(x), S), F.sub(y, s)), F.mul(F.sub(B.value(y), S), F.sub(x, s)));
    },
    log2Terms(x) {
      const [y, log2S] = [equilibrium.value(x), F.log2Abs(S)];
      return Math.max(
        Math.max(b.log2Terms(x), log2S) + F.log2Abs(F.sub(y, s)),
        Math.max(B.log2Terms(y), log2S) + F.log2Abs(F.sub(x, s)),
        equilibrium.log2Terms(x) + F.log2Abs(F.sub(b.value(x), S)),
      );
    },
    slopes(x, y, x1, y1) {
      const [rise, Rise] = [b.slope(x, x1), B.slope(y, y1)];
      return [
        F.sub(F.mul(rise, F.sub(y, s)), F.sub(B.value(y), S)),
        F.sub(F.sub(b.value(x), S), F.mul(Rise, F.sub(x, s))),
        F.sub(rise, Rise),
      ];
    },
    ...(flow !== undefined && { flows }),
  };
}

/** One section, or those of a column in order, each starting where the last one ends. */
export function readSections<T>(
  F: OrderedField<T>,
  sections: StageSection<T> | readonly StageSection<T>[],
  tally?: () => void,
): Section<T>[] {
  const list = [sections].flat() as StageSection<T>[];
  requireList("sections", list);
  const read = list.map((section) => readSection(F, section, tally));
  read.forEach(({ from }, k) => {
    if (k > 0 && !F.equals(from, read[k - 1].to))
      badArgument(`sections[${k}].from`, F.format(from, 15), "where the section before it ends");
  });
  return read;
}
