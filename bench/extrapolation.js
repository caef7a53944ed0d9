// How often the errors of `extrapolate` hold, and how wide they are:
// npm run bench -- extrapolation [limits|divergent|tuning|classical|rounding|growth|borel [COUNT [FIRST-SEED]]].
import { extrapolate } from "tendsto";
import { printTable } from "./support/measure.js";
import { runParts } from "./support/parts.js";
import * as classical from "./tables/classical.js";
import { errorRatio, randomSeries, randomTables, roundedTable } from "./tables/draw.js";
import * as heldOut from "./tables/held-out.js";
import { ROUNDED } from "./tables/rounded.js";
import { FACTORIAL, GROWING } from "./tables/series.js";
import * as tuning from "./tables/tuning.js";

const FIRST_SEED = 1_000_000;

/** Each outcome has a family and a seed, and if it was answered the ratio of its claimed error to the true one. */
function printOutcomes(title, outcomes) {
  const row = (name, group) => {
    const ratios = group.flatMap(({ ratio }) => ratio ?? []).sort((a, b) => a - b);
    const missed = group.filter(({ ratio }) => ratio < 1);
    const counts = [group.length, ratios.length, missed.length].map(String);
    const seeds = name === "all" ? [] : missed.slice(0, 4).map(({ seed }) => seed);
    return [name, ...counts, ratios[ratios.length >> 1] || undefined, seeds.join(" ")];
  };
  const names = [...new Set(outcomes.map(({ family }) => family))];
  printTable(
    title,
    ["family", "tables", "answered", "false", "median error/true", "false at seeds"],
    [
      ...names.map((name) =>
        row(
          name,
          outcomes.filter(({ family }) => family === name),
        ),
      ),
      row("all", outcomes),
    ],
  );
}

/** An answer where there is nothing to find is false. */
function ratioOf(answer, truth) {
  if (answer?.value === undefined) return undefined;
  return truth === undefined ? 0 : errorRatio(answer, truth);
}

function limits(title, families, usualCount, draw, options) {
  return (count = usualCount, seed = FIRST_SEED) => {
    const tables = [...randomTables(families, Number(count), Number(seed), draw)];
    printOutcomes(
      title,
      tables.map((table) => ({ ...table, ratio: ratioOf(extrapolate(table.text, options), table.limit) })),
    );
  };
}

function growth(count = 120, seed = FIRST_SEED) {
  const tables = [...randomTables(GROWING, Number(count), Number(seed), randomSeries)];
  const results = tables.map(({ text }) => extrapolate(text, { growth: true }));
  for (const key of ["growth", "exponent", "amplitude"])
    printOutcomes(
      key,
      tables.map((table, i) => ({ ...table, ratio: ratioOf(results[i][key], table.limit[key]) })),
    );
}

runParts(
  {
    limits: limits("Convergent families that were held out", heldOut.CONVERGENT, 400),
    divergent: limits("Divergent families that were held out", heldOut.DIVERGENT, 120),
    tuning: limits("The families that were tuned on", { ...tuning.CONVERGENT, ...tuning.DIVERGENT }, 380),
    classical: limits(
      "Classical families, also tuned on",
      { ...classical.CONVERGENT, ...classical.DIVERGENT },
      290,
    ),
    rounding: limits("Studies that run into rounding", ROUNDED, 600, roundedTable),
    growth,
    borel: limits("Borel sums", FACTORIAL, 120, randomSeries, { terms: true, method: "borel" }),
  },
  ["limits", "divergent"],
);
