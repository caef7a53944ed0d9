// Polynomial and rational extrapolation of one-step methods, and the solver that is built on them.
import { bigfloat } from "tendsto/field";
import { solveOde } from "tendsto/ode";
import { groups } from "./support/ode-extrapolation.js";
import { agreement, printGroups } from "./support/ode-figures.js";
import { kepler, robertson, ROBERTSON_AT_40 } from "./support/ode-problems.js";
import { IS_SMALL } from "./support/report.js";

function solved(F, label, { f, y0, t1 }, truth, options) {
  return agreement(F, label, solveOde(F, f, F.zero, y0, t1, options), truth, options.digits);
}

printGroups({
  ...groups,
  "One Kepler orbit of eccentricity 0.9 returns to its start"() {
    const F = bigfloat(IS_SMALL ? 25 : 120);
    const orbit = kepler(F, "0.9");
    return [solved(F, "midpoint", orbit, orbit.y0, { digits: IS_SMALL ? 12 : 100 })];
  },
  "Robertson's stiff reactions at t = 40"() {
    const F = bigfloat(36);
    // The linearly implicit method reaches 20 digits too, with about 30 times the calls of f.
    return Object.entries(IS_SMALL ? { radau: 4 } : { radau: 20, "linearly-implicit": 12 }).map(
      ([method, digits]) => solved(F, method, robertson(F), ROBERTSON_AT_40.map(F.from), { digits, method }),
    );
  },
});
