import { fail, type Interruptible } from "../../../../base/index.js";
import type { OrderedField } from "../../../../field/types.js";
import { isNegligible } from "../../../grid/negligible.js";
import { evenAxis } from "../../../grid/sampling.js";
import type { Section } from "./section.js";
import { monotoneEnds } from "./stage-map.js";

const SURVEY_CELLS = 128;
/** A dip is followed until it has been narrowed this many times, or twice for each digit of the field if that is more. */
const LEAST_HALVINGS = 30;

export function refusePinch<T>(F: OrderedField<T>, x: T): never {
  return fail(
    "invalid",
    `there is a pinch point near x = ${F.format(x, 4)}, where the operating line meets the equilibrium ` +
      "curve, so no number of stages gets past it",
  );
}

/**
 * Refuses a section on which the driving force D vanishes, and returns the most bits that D loses to
 * cancellation. Straight curves are decided exactly. Others are sampled, and each dip is followed down.
 */
export function requireNoPinch<T>(F: OrderedField<T>, section: Section<T>, { check }: Interruptible): number {
  const { from, to } = section;
  let [side, lostBits] = [0, 0];
  /** |D|, once it is known to have the sign of every earlier sample. */
  function driveAt(x: T, neighbour = x): T {
    check?.();
    const [drive, log2Size] = [section.drive(x), section.log2Terms(x)];
    const sign = Math.sign(F.compare(drive, F.zero));
    if (isNegligible(F, drive, log2Size)) refusePinch(F, x);
    if (sign !== (side ||= sign)) refusePinch(F, crossing(neighbour, x));
    lostBits = Math.max(lostBits, log2Size - F.log2Abs(drive));
    return F.abs(drive);
  }
  const midway = (a: T, b: T): T => F.div(F.add(a, b), F.from(2));
  function crossing(good: T, bad: T): T {
    for (let k = 0; k < LEAST_HALVINGS; k++) {
      const x = midway(good, bad);
      if (F.compare(section.drive(x), F.zero) * side > 0) good = x;
      else bad = x;
    }
    return bad;
  }

  if (section.isLinear) {
    for (const x of monotoneEnds(F, section)) driveAt(x, from);
    return lostBits;
  }
  const nodes = evenAxis(F, from, to, SURVEY_CELLS);
  const drives = nodes.map((x, i) => driveAt(x, nodes[i - 1]));
  const halvings = F.digits < Infinity ? Math.max(LEAST_HALVINGS, 2 * F.digits) : LEAST_HALVINGS;
  drives.forEach((drive, i) => {
    const [before, after] = [Math.max(i - 1, 0), Math.min(i + 1, SURVEY_CELLS)];
    if ((i > 0 && F.compare(drive, drives[before]) >= 0) || F.compare(drive, drives[after]) > 0) return;
    let [low, best, high, least] = [nodes[before], nodes[i], nodes[after], drive];
    for (let k = 0; k < halvings; k++) {
      const [left, right] = [midway(low, best), midway(best, high)];
      const [atLeft, atRight] = [driveAt(left, best), driveAt(right, best)];
      if (F.compare(atLeft, least) < 0) [high, best, least] = [best, left, atLeft];
      else if (F.compare(atRight, least) < 0) [low, best, least] = [best, right, atRight];
      else [low, high] = [left, right];
    }
  });
  return lostBits;
}
