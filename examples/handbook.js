// The classical methods of a handbook chapter on numerical calculation, each on a small check.
import { handbookChecks } from "./support/handbook.js";
import { heading, row } from "./support/report.js";

for (const [part, checks] of await handbookChecks()) {
  heading(part);
  for (const { name, computed, expected } of checks) {
    const value = computed();
    row(name, value, expected, value === expected);
  }
}
