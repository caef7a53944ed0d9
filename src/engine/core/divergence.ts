import { describeTerms } from "../../algebra/asymptotic/to-tree.js";
import type { Divergence } from "../../algebra/asymptotic/verdict.js";
import { catching, fail, TendstoError } from "../../base/index.js";
import type { Tree } from "../../language/tree.js";
import { hasSampledPart } from "../../language/walk.js";
import type { Analysis } from "./analysis.js";

/** A nested part that has no value at one sample does not keep an integral or a limit around it from having one. */
export function despiteSingleFaults<T>(body: Tree, compute: () => T): T {
  const outcome = catching(hasSampledPart(body) ? ["diverges", "undefined"] : [], compute);
  if (outcome instanceof TendstoError)
    fail("unsupported", `a part that can only be sampled seems to have no value: ${outcome.message}`);
  return outcome;
}

const CONSEQUENCES: Readonly<Record<Divergence["kind"], string>> = {
  unbounded: "which grows without bound",
  oscillating: "which keeps oscillating",
  persistent: "which does not tend to 0",
  slow: "which does not fall fast enough",
};

/** Throws `diverges` with the reason, unless the analysis rests on an assumption. `subject` reads "the term". */
export function diverge(
  { frame, isAssumed }: Analysis,
  { terms, kind }: Divergence,
  subject: string,
  variable: string,
): never {
  const reason = `${subject} behaves like ${describeTerms(frame.S, terms.slice(0, 3), variable)}, ${CONSEQUENCES[kind]}`;
  return isAssumed
    ? fail("unsupported", `it seems to diverge, but that is not proven: ${reason}`)
    : fail("diverges", reason);
}
