// Heat transfer in a fluidised bed, after Süle, Lakatos, Mihálykó and Orbán-Mihálykó (2013).
// The paper prints only plots, so the expected figures are derived from its equations.
import { float64, rational as Q } from "tendsto/field";
import { bedEquations, bedSteadyState, bedTransient } from "tendsto/models";
import {
  CLOSED_MOMENTS,
  CLOSED_RATES,
  closedCell,
  STEADY_MEANS,
  STEADY_VARIANCES,
  summaryRates,
  threeCells,
} from "./support/population-balance.js";
import { exactRow, heading, nearRow } from "./support/report.js";

function ratesOf(bed, particles) {
  const { pack, rate } = bedEquations(Q, bed);
  return rate(Q.zero, pack({ particles }));
}

heading("Equation 12: the rates of the moments in a closed cell");
ratesOf(closedCell(Q, 3), { moments: CLOSED_MOMENTS.map(Q.from) }).forEach((rate, n) =>
  exactRow(Q, `dM${n}/dt`, rate, CLOSED_RATES[n]),
);

for (const frequency of [1000, 0]) {
  heading(`Equations 14–16: three cells in the steady state, with ${frequency} pair collisions a second`);
  bedSteadyState(Q, threeCells(Q, frequency)).particles.forEach(({ count, mean, variance }, k) => {
    const expected = STEADY_VARIANCES[frequency][k];
    exactRow(Q, `count in cell ${k + 1}`, count, "1");
    exactRow(Q, `mean in cell ${k + 1}`, mean, STEADY_MEANS[k]);
    nearRow(`variance in cell ${k + 1}`, Q.toNumber(variance), expected, 1e-10 * expected);
  });
}

heading("The variance equation is the second-order hierarchy in other variables");
const cells = [
  [1, 2, 5],
  [3, 70, 2000],
  [2, -9, 41],
].map((moments) => ({ moments: moments.map(Q.from) }));
const [summary, raw] = [undefined, 2].map((order) => ratesOf({ ...threeCells(Q, 1000), order }, cells));
cells.forEach(({ moments }, k) => {
  const expected = summaryRates(Q, moments, raw.slice(3 * k))[2];
  exactRow(Q, `dv/dt in cell ${k + 1}`, summary[3 * k + 2], Q.format(expected));
});

heading("A cold bed settles on that steady state within a minute");
const { value } = bedTransient(
  float64,
  threeCells(float64, 1000),
  { particles: { count: 0.5, mean: 25 } },
  60,
);
STEADY_VARIANCES[1000].forEach((expected, k) =>
  nearRow(`variance in cell ${k + 1}`, value?.particles[k].variance, expected, 1e-9 * expected),
);
