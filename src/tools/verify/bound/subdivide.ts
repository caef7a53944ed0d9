// A bound on the error over a box: the largest of those on its parts, of which the worst is cut again and again.
import { catching, Heap, NO_ENCLOSURE, TendstoError, unless } from "../../../base/index.js";

import type { Arithmetic } from "../../../number/arithmetic.js";
import { boundOfProduct } from "../../../number/bound.js";
import { errorTerm, exactly, log2Upper } from "../../../number/real.js";
import { formatBound } from "../../../number/text.js";
import { narrowed, ordinalOf } from "../formats.js";
import { stepsOf } from "../program/code.js";
import { exactMachine, type Extended, isTrue } from "../program/exact.js";
import { Meter } from "../program/meter.js";
import { Runner } from "../program/run.js";

import { varyingAxes, type Box, floatOn, type FloatRange, rangeBetween } from "../search/box.js";
import type { Subject } from "../subject.js";
import type { Inputs } from "../truth.js";
import type { VerifyOptions, VerifyResult } from "../types.js";
import { assumptionsOn } from "./library.js";
import { BoundMachine, flawless, leastSpacing } from "./machine.js";
import type { Quantity } from "./propagate.js";

/** The worst that a search found, as log₂ of the error. */
export interface Witness {
  readonly point: Inputs;
  readonly log2Error: number;
}

type Measure = "absolute" | "ulps";

interface Part {
  readonly box: Box;
  readonly depth: number;
  /** log₂ of its bound. */
  readonly bound: number;
  readonly priority: number;
  readonly fault?: string;
}

/** The steps to spend on each kind of bound by default: a tenth of a second or so. */
const DEFAULT_WORK = { absolute: 20_000, ulps: 10_000 };
/** Each turn of a loop is followed, on every part of the box. */
const MOST_WORK_ON_A_PART = 50_000;
/** More cuts are not worth it once a part's bound is within this many bits of that at a single input. */
const CLOSE_ENOUGH = 0.05;
const GUARD_BITS = 43;
/** Above the logarithm of any finite bound. Of parts with none the smallest comes first, to fail soon. */
const NO_BOUND = 2 ** 52;

/** The ordinal after which to cut a side: at 0, in the middle of few binades, else by their number. */
function cutOf({ format, from, to, first, last }: FloatRange, measure: Measure): bigint {
  if (from < 0 && to > 0) return 0n;
  const [small, large] = [Math.abs(from), Math.abs(to)].sort((a, b) => a - b);
  // Near 0 the absolute error varies little from binade to binade.
  const isByValue = small === 0 ? measure === "absolute" : large < 16 * small;
  if (!isByValue) return (first + last) >> 1n;
  const middle = small === 0 && large > 16 ? Math.sign(from + to) * Math.sqrt(large) : from / 2 + to / 2;
  const ordinal = ordinalOf(format, narrowed(format, middle));
  return ordinal >= last ? last - 1n : ordinal;
}

function halves(box: Box, axis: number, measure: Measure): Box[] {
  const side = box[axis];
  const cut = cutOf(side, measure);
  return [
    box.with(axis, rangeBetween(side.format, side.from, floatOn(side, cut))),
    box.with(axis, rangeBetween(side.format, floatOn(side, cut + 1n), side.to)),
  ];
}

class Subdivision {
  readonly machine: BoundMachine;
  readonly R: Arithmetic;
  private readonly subject: Subject;
  private readonly runner: Runner<Quantity>;
  private readonly precondition: Runner<Extended> | undefined;

  constructor(subject: Subject, libraryUlps: number | undefined) {
    const {
      request: { context },
      program,
      precondition,
    } = subject;
    const widest = stepsOf(program).reduce((bits, { format }) => Math.max(bits, format.precision), 53);
    const R = (this.R = context.K.coarse.withBits(widest + GUARD_BITS));
    this.subject = subject;
    this.machine = new BoundMachine(R, context.reals(R), libraryUlps);
    this.runner = new Runner(program, this.machine, new Meter(R.budget));
    this.precondition =
      precondition && new Runner(precondition, exactMachine(R, context.reals(R)), new Meter(R.budget));
  }

  /** The worst part, when the effort is spent or more would gain little. */
  worstPart(whole: Box, measure: Measure, witness: Inputs, boxes: number | undefined): Part {
    const { meter } = this.runner;
    const at = (point: Inputs): number =>
      this.part(
        whole.map(({ format }, i) => rangeBetween(format, point[i], point[i])),
        0,
        measure,
      ).bound;
    const [parts, start] = [new Heap<Part>(), meter.work];
    const mayCut = (count: number): boolean =>
      boxes === undefined ? meter.work - start + count < DEFAULT_WORK[measure] : count < boxes;
    let [worst, attained] = [this.part(whole, 0, measure), at(witness)];
    for (let count = 1; mayCut(count); count++) {
      const { box, depth, bound } = worst;
      const axes = varyingAxes(box);
      if (count % 16 === 0) attained = Math.max(attained, at(box.map(({ from }) => from)));
      if (axes.length === 0 || bound <= attained + CLOSE_ENOUGH) break;
      this.R.budget.check();
      for (const half of halves(box, axes[depth % axes.length], measure))
        parts.push(this.part(half, depth + 1, measure, bound));
      worst = parts.pop() ?? worst;
    }
    return worst;
  }

  /** A part's bound is no worse than that of the box around it, `outer`. */
  private part(box: Box, depth: number, measure: Measure, outer = Infinity): Part {
    const { R, precondition } = this;
    const ranges = box.map(({ from, to }) => R.hull(exactly(from), exactly(to)));
    const verdict = precondition && unless(NO_ENCLOSURE, () => precondition.run(ranges));
    if (verdict && isTrue(verdict) === false) return { box, depth, bound: -Infinity, priority: -Infinity };
    this.runner.meter.limit = this.runner.meter.work + MOST_WORK_ON_A_PART;
    const result = catching([...NO_ENCLOSURE, "invalid"], () =>
      this.runner.run(ranges.map((range, i) => flawless(range, box[i].format))),
    );
    const isFault = result instanceof TendstoError;
    const bound = Math.min(
      outer,
      isFault ? Infinity : measure === "absolute" ? result.absolute : this.inUlps(result),
    );
    return {
      box,
      depth,
      bound,
      priority: Math.min(bound, NO_BOUND + depth),
      ...(isFault && { fault: result.message }),
    };
  }

  private inUlps({ truth, absolute, relative }: Quantity): number {
    const { format } = this.subject;
    const mostUnits = Math.max(format.precision, log2Upper(truth) - format.coarsest);
    return Math.min(
      boundOfProduct(absolute, -leastSpacing(this.R, format, truth)),
      boundOfProduct(relative, mostUnits),
    );
  }
}

/** A proven bound on the error of the subject's program, or the reason for none. */
export function boundOver(
  subject: Subject,
  box: Box,
  found: Readonly<Record<Measure, Witness>>,
  { boxes, libraryUlps }: VerifyOptions,
): Pick<VerifyResult, "bound" | "noBound"> {
  const subdivision = new Subdivision(subject, libraryUlps);
  const worst = (measure: Measure): Part | undefined =>
    unless(["timeout"], () => subdivision.worstPart(box, measure, found[measure].point, boxes));
  const absolute = worst("absolute");
  if (!absolute) return { noBound: "ran out of time" };
  if (absolute.bound === Infinity)
    return { noBound: `on part of the box, ${absolute.fault ?? "the error grows too fast"}` };
  // Past this, a bound would not promise a single bit.
  const useless = subject.format.precision;
  const inUlps = (found.ulps.log2Error < useless ? worst("ulps") : undefined)?.bound ?? Infinity;
  const assumes = assumptionsOn(subdivision.machine.calls, libraryUlps);
  if (found.absolute.log2Error > absolute.bound || found.ulps.log2Error > inUlps)
    return { noBound: `the error found refutes what a bound would assume: ${assumes.join("; ")}` };
  const write = (log2: number): string => formatBound(subdivision.R, errorTerm(log2));
  return {
    bound: {
      absolute: write(absolute.bound),
      ...(inUlps < useless && {
        ulps: Math.abs(inUlps) < 20 ? String(Number(write(inUlps))) : write(inUlps),
      }),
      assumes,
    },
  };
}
