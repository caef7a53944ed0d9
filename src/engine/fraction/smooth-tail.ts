import { dot, tabulate } from "../../base/index.js";
import type { Arithmetic } from "../../number/arithmetic.js";
import { binomialRow } from "../../number/integer.js";
import { int, ONE } from "../../number/ratio.js";
import { log2Upper, midpoint, type Real } from "../../number/real.js";
import { sqrt } from "../../number/roots.js";
import { holdsZero } from "../../number/sign.js";

const MAX_SECANT_STEPS = 40;

/**
 * An estimate of w(0), where w(k) = t[k]/(1 + w(k + 1)) for positive t that follow a smooth formula. The true tails
 * are smooth too, while any other solution swings about them. So this is the one whose highest difference is 0.
 */
export function smoothTail(R: Arithmetic, t: readonly Real[]): Real {
  const signs = binomialRow(t.length).map((choose, i) => int(i % 2 ? -choose : choose));
  function from(last: Real): { first: Real; difference: Real } {
    R.budget.check();
    const w = tabulate(t.length + 1, () => last);
    for (let k = t.length - 1; k >= 0; k--) w[k] = midpoint(R.ball(R.div(t[k], R.add(ONE, w[k + 1]))));
    return { first: w[0], difference: midpoint(R.ball(dot(R, signs, w))) };
  }
  let previous = midpoint(sqrt(R, t[t.length - 1]));
  let guess = midpoint(R.div(t[t.length - 1], R.add(ONE, previous)));
  let [before, now] = [from(previous), from(guess)];
  for (let step = 0; step < MAX_SECANT_STEPS; step++) {
    const rise = R.sub(now.difference, before.difference);
    if (holdsZero(rise) || log2Upper(R.sub(guess, previous)) < log2Upper(guess) - R.bits + 16) break;
    [previous, guess] = [
      guess,
      midpoint(R.sub(guess, R.div(R.mul(now.difference, R.sub(guess, previous)), rise))),
    ];
    [before, now] = [now, from(guess)];
  }
  return now.first;
}
