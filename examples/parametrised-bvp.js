// A nonlinear boundary problem by the parametrised iteration with Chebyshev interpolation.
import { bigfloat } from "tendsto/field";
import { solveBoundaryProblem } from "tendsto/ode";
import { agreement, printGroups } from "./support/ode-figures.js";
import { firstSolution, groups, guessesIn, problemIn } from "./support/parametrised-bvp.js";

printGroups({
  ...groups,
  "The first solution against its closed form"() {
    const F = bigfloat(30);
    const { reason, value, best } = solveBoundaryProblem(F, problemIn(F), guessesIn(F)[0], { digits: 24 });
    const t = F.from("0.3");
    return [agreement(F, "u(0.3)", { reason, value: (value ?? best).at(t) }, firstSolution(F, t), 24)];
  },
});
