import { BITS_PER_DIGIT, fail, requireOptions } from "../../base/index.js";
import type { Field } from "../../field/types.js";
import { stepOfSize } from "./sizes.js";

/** The tolerance that `digits` or `places` asks for, or else the one that was given under its older name. */
export function toleranceOf<T, Count extends "digits" | "places">(
  F: Field<T>,
  options: { readonly tolerance?: T } & { readonly [Name in Count]?: number },
  name: Count,
): T | undefined {
  requireOptions(options);
  const count: number | undefined = options[name];
  if (count === undefined) return options.tolerance;
  if (options.tolerance !== undefined) fail("invalid", `give either ${name} or tolerance, not both`);
  return Number.isInteger(count) ? F.from(`1e${-count}`) : stepOfSize(F, -count * BITS_PER_DIGIT);
}
