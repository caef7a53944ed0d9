import { tabulate } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { gaussian, type Random } from "../random/generators.js";

const GRID = 2 ** 24;

/** Real standard normal entries, on a binary grid that keeps fractions short. */
export function randomVector<T>(F: Field<T>, length: number, random: Random): T[] {
  const grid = F.from(GRID);
  return tabulate(length, () => F.div(F.from(Math.round(gaussian(random) * GRID)), grid));
}
