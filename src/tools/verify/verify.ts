import { fail } from "../../base/index.js";
import { claimOf, formatOf, subjectOfTree, treeOf } from "./formula.js";
import { measure } from "./measure.js";
import { withVerdict, type Judged, sidesOf } from "./options.js";
import { measurePairs } from "./pairs.js";
import { requireRunnable } from "./program/from-tree.js";
import { sweep, type Swept } from "./sweep.js";
import type { TruthCallback, VerifyOptions, VerifyResult } from "./types.js";

/**
 * How wrong a float is, in units in the last place of the true value: at one input, at the worst that a search of a
 * box finds, or at the worst row of a table. An error that a callback throws passes through.
 */
export function verify(truth: string | TruthCallback, options: VerifyOptions = {}): VerifyResult {
  return verifyInFull(truth, options).result;
}

/** `verify`, with the picture of a sweep, and whether an error is past the limit. */
export function verifyInFull(truth: string | TruthCallback, options: VerifyOptions): Judged<Swept> {
  return withVerdict(options, (request): Swept => {
    const sides = sidesOf(request, options, () => formatOf(options));
    if (options.pairs !== undefined) return measurePairs(request, truth, sides, options);
    const tree = treeOf(request, truth, [...sides.keys()]);
    const subject = subjectOfTree(request, tree, sides, claimOf(request, options), options);
    if (!subject.claim && subject.isOwnTruth) {
      if (typeof truth === "function")
        fail("invalid", "a callback as the truth needs a claim or a program to measure");
      requireRunnable(tree);
    }
    if (options.over && Object.keys(options.over).length === 0) fail("invalid", "over names no variable");
    if (options.over) return sweep(subject, [...sides.values()], options);
    const point = [...sides.values()].map(({ from }) => from);
    return measure(subject, point, (subject.claim ?? subject.run)(point));
  });
}
