import type { Constants } from "../../algebra/exact/constants.js";
import { type External, isBinder, isSampled, type Tree } from "../../language/tree.js";
import { nodesOf } from "../../language/walk.js";
import { Arithmetic } from "../../number/arithmetic.js";
import { errorTerm, log2Upper, type Real } from "../../number/real.js";
import { formatBound } from "../../number/text.js";

/** The label of a user's function in a tree. */
export const CALLBACK = "f";

/** Where a part that was only sampled is taken to hold no surprise. */
export type Unseen = "between" | "beyond";

/** What the answer rests on. It is only as strong as its weakest part. */
export class Ledger {
  readonly methods = new Set<string>();
  isEstimated = false;
  /** How many times a term or an integrand was evaluated. */
  samples = 0;
  /** The sums and products that a callback has taken: a measure of its cost that does not depend on the machine. */
  callbackSteps = 0;
  /** Why more precision will not give more digits, once some part has said so. */
  shortfall: string | undefined;
  private readonly assumed = new Set<string>();
  private readonly sampledParts = { between: new Set<string>(), beyond: new Set<string>() };
  /** The samples of those parts: how many, and log₂ of how far out the runs and the single probes go. */
  private readonly extent = { count: 0, runs: -Infinity, probes: -Infinity };
  /** Whether the samples now taken stand alone, far from any other. */
  isProbing = false;

  record(method: string, strength: "proven" | "estimated"): void {
    this.methods.add(method);
    if (strength === "estimated") this.isEstimated = true;
  }

  /** For what a value rests on. What a verdict rests on too goes to `Constants.assume`. */
  assume(sentence: string): void {
    this.isEstimated = true;
    this.assumed.add(sentence);
  }

  /** Notes that the callbacks and nested binders of a tree were judged by their samples. */
  trustSamples(tree: Tree, unseen: Unseen): void {
    this.isEstimated = true;
    for (const part of nodesOf(tree).filter(isSampled))
      this.sampledParts[unseen].add(
        isBinder(part)
          ? `the inner ${part.name}`
          : (part as External).label === CALLBACK
            ? "the callback"
            : (part as External).label,
      );
  }

  noteSample(x: Real): void {
    const kind = this.isProbing ? "probes" : "runs";
    this.extent.count++;
    this.extent[kind] = Math.max(this.extent[kind], log2Upper(x));
  }

  probing<T>(work: () => T): T {
    const was = this.isProbing;
    this.isProbing = true;
    try {
      return work();
    } finally {
      this.isProbing = was;
    }
  }

  /** Sentences that go on from "assumes". */
  assumptions(K: Constants): string[] {
    const size = (log2: number): string => formatBound(new Arithmetic(64), errorTerm(log2));
    const { count, runs, probes } = this.extent;
    const [between, beyond] = [this.sampledParts.between, this.sampledParts.beyond].map((parts) =>
      [...parts].join(" or "),
    );
    const probed = probes > runs ? `, and at single points out to ${size(probes)}` : "";
    const zero = K.largestAssumedZero;
    return [
      between &&
        `${between}, sampled at only ${count} points, has no feature narrow enough to lie between them`,
      beyond && `${beyond}, sampled only out to ${size(runs)}${probed}, keeps to the behaviour seen there`,
      zero > -Infinity ? `a coefficient that is below ${size(zero)} in size is 0` : "",
      ...K.assumed,
      ...this.assumed,
    ].filter(Boolean);
  }
}
