// Small changes do not show that a sequence is at its limit. These go on past a value that seems to be.
import { log2Sum } from "../../base/index.js";
import { log2Rounding } from "../common/rounding.js";
import type { Measure, SecondLook } from "./driver.js";

/** Changes up to 2² roundings are noise, and have no rate. */
export const NOISE_BITS = 2;
/** A rest is watched for this many steps. More would be too dear where each step costs twice the last. */
const REST_STEPS = 12;
/** Partial sums are watched for this many, or for twice as many as came before, since gaps between terms can grow. */
const REST_TERMS = 64;
/** The noise of a transformation seldom grows by 2^this in a step, and never by 2^that. */
const [SMALL_JUMP_BITS, JUMP_BITS] = [2.5, 10];

/**
 * A sequence that has stopped moving may have arrived, or be in a run of zero terms. It has arrived unless a jump
 * ends the rest. A small one, which may be noise, only adds to the error.
 */
export function outlastsRest<V>(F: Measure<V>, isTermwise: boolean): SecondLook<V> {
  return ({ value, log2Error }, ahead, steps) => {
    const length = isTermwise ? Math.max(REST_TERMS, 2 * steps) : REST_STEPS;
    let [previous, largest, count] = [value, log2Rounding(F, F.log2Abs(value)), 0];
    let error = log2Error;
    for (const next of ahead) {
      const change = next ? F.log2Abs(F.sub(next.value, previous)) : -Infinity;
      if (change > largest + JUMP_BITS) return Infinity;
      if (change > largest + SMALL_JUMP_BITS && largest <= log2Error) error = log2Sum(error, change + 1);
      [previous, largest] = [next?.value ?? previous, Math.max(largest, change)];
      if (++count === length) break;
    }
    return error;
  };
}

/** A leg is half as long as the run before it, and at least this long. */
const LEAST_LEG = 10;
/** Legs have stopped shrinking once so many in a row are more than this share of the one before. */
const [LEVEL_LEGS, LEVEL_RATE] = [3, 0.75];
/** Rounding blurs a rate above this, so that the way still to go is unknown. */
const SLOWEST_RATE = 0.98;
/** A transient is followed until it is this many bits below the error. */
const DEEPEST_BITS = 100;

/**
 * A fast transient can hide a slow drift. So the sequence is followed in legs until they stop shrinking, and what is
 * left then is noise unless it keeps a direction. The error is the way come since, and the way that is still to go.
 */
export function outlastsTransient<V>(F: Measure<V>): SecondLook<V> {
  // It is kept from one look to the next, since the steps may run out before that has measured it.
  let toGo = -Infinity;
  return ({ value, log2Error }, ahead, steps) => {
    const length = Math.max(LEAST_LEG, steps >> 1);
    let [marks, previous, longest, count] = [[value], value, -Infinity, 0];
    let [lastLeg, levelLegs] = [Infinity, 0];
    const way = (from: V): number => F.log2Abs(F.sub(previous, from));
    for (const next of ahead) {
      if (!next) break;
      longest = Math.max(longest, F.log2Abs(F.sub(next.value, previous)));
      previous = next.value;
      if (++count % length > 0) continue;
      const leg = way(marks[0]);
      if (!(leg > log2Error - DEEPEST_BITS)) return Math.max(log2Error, way(value));
      if (marks.length > 1) {
        const isStraight = leg > longest + Math.log2(3) && way(marks[1]) > log2Sum(leg, lastLeg) - 0.15;
        const rate = 2 ** (leg - lastLeg);
        toGo = !isStraight
          ? -Infinity
          : rate < SLOWEST_RATE
            ? leg + 1 + Math.log2(rate / (1 - rate))
            : Infinity;
        levelLegs = rate > LEVEL_RATE || (levelLegs > 0 && !isStraight) ? levelLegs + 1 : 0;
        if (levelLegs === LEVEL_LEGS) break;
      }
      [marks, lastLeg, longest] = [[previous, marks[0]], leg, -Infinity];
    }
    return Math.max(log2Error, log2Sum(way(value), toGo));
  };
}
