import { mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { drawChart } from "tendsto/plot";
import { log10Distance, row } from "./report.js";

/** A row for a value that must match a reference of 30 digits to 25 places. */
export function referenceRow(F, label, value, expected) {
  row(label, F.format(value, 30), expected, log10Distance(F, value, F.from(expected)) < -25);
}

/** A row for values that must match their closed forms, or each other, to `least` significant digits. */
export function agreementRow(F, label, values, others, least) {
  const digits = Math.min(
    ...values.map((x, k) => log10Distance(F, x, F.zero) - log10Distance(F, x, others[k])),
    F.digits,
  );
  row(
    label,
    `${digits.toFixed(1)} digits`,
    `at least ${least}`,
    values.length === others.length && digits >= least,
  );
}

/** Draws densities into the file that the first argument names, or else into a new temporary folder. */
export function drawDensities(name, chart) {
  const path =
    process.argv.slice(2).find((word) => !word.startsWith("--")) ??
    join(mkdtempSync(join(tmpdir(), "tendsto-")), `${name}.svg`);
  writeFileSync(path, drawChart({ xLabel: "eigenvalue", yLabel: "density", ...chart }));
  console.log(`\nThe density is drawn in ${path}`);
}
