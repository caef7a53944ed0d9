import { describeTerms } from "../../asymptotic/to-tree.js";
import type { Divergence } from "../../asymptotic/verdict.js";
import { fail } from "../../field/error.js";
import type { Analysis } from "./analysis.js";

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
