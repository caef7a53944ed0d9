import { unless } from "../../base/index.js";
import type { Request } from "../../engine/request.js";
import type { Tree } from "../../language/tree.js";
import { firstFinding, quickSearches, targetOf } from "./search.js";

/** The digits searched are those asked for, within these bounds. */
const [LEAST_DIGITS, MOST_DIGITS] = [30, 50];

/** A short closed form for a constant, confirmed on fresh digits; undefined if there is none, or no time for it. */
export function formulaOf(request: Request, tree: Tree): string | undefined {
  return unless(["timeout", "unsupported", "undecided"], () => {
    const digits = Math.min(MOST_DIGITS, Math.max(LEAST_DIGITS, request.digits));
    const [, target] = targetOf(request, tree, digits, request.digits);
    const finding = target && firstFinding(target, quickSearches([]));
    return Array.isArray(finding) ? undefined : finding?.formula;
  });
}
