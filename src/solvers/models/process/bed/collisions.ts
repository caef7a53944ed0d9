import { badArgument, fail, integerPower, requireRecord, tabulate } from "../../../../base/index.js";
import type { OrderedField, RealField } from "../../../../field/types.js";
import { requireRange, requireRealField } from "../../../../methods/common/requirements.js";
import { requireVector } from "../../../../methods/linear/arguments.js";
import type { Vector } from "../../../../methods/linear/vector.js";
import { isNegligible } from "../../../grid/negligible.js";

/** One kind of contact. */
export interface Contact<T> {
  /** h, in W/(m²·K). */
  readonly transferCoefficient: T;
  /** In m². */
  readonly area: T;
  /** In s. */
  readonly duration: T;
  /** Mass times specific heat of a particle, in J/K. */
  readonly particleCapacity: T;
  /** That of the wall of one cell, for a contact with it. Absent for a contact between two particles. */
  readonly wallCapacity?: T;
}

/**
 * The share ω of the way to a common temperature that one contact covers, and the other body's share of
 * the two heat capacities. Together they are the `efficiency` and `wallShare` of a `FluidizedBed`.
 */
export function collisionEfficiency<T>(
  F: RealField<T>,
  contact: Contact<T>,
): { efficiency: T; wallShare?: T } {
  requireRealField(F, "the efficiency of a collision");
  requireRecord("the contact", contact, [
    "transferCoefficient",
    "area",
    "duration",
    "particleCapacity",
    "wallCapacity",
  ]);
  const conducted = (["transferCoefficient", "area", "duration"] as const)
    .map((key) => requireRange(F, key, contact[key], "at least 0"))
    .reduce((x, y) => F.mul(x, y));
  const own = requireRange(F, "particleCapacity", contact.particleCapacity, "positive");
  const other = requireRange(F, "wallCapacity", contact.wallCapacity ?? own, "positive");
  const wallShare = F.div(other, F.add(own, other));
  const efficiency = F.abs(F.expm1(F.neg(F.div(conducted, F.mul(own, wallShare)))));
  return contact.wallCapacity === undefined ? { efficiency } : { efficiency, wallShare };
}

/** 1, E[ω], …, E[ω^order]. */
function efficiencyMoments<T>(
  F: OrderedField<T>,
  name: string,
  efficiency: T | Vector<T>,
  order: number,
): T[] {
  if (!Array.isArray(efficiency) && !(efficiency instanceof Float64Array)) {
    const omega = requireRange(F, name, efficiency as T, "from 0 to 1");
    return tabulate(order + 1, (i) => integerPower(F, omega, i));
  }
  const given = efficiency as Vector<T>;
  requireVector(F, name, given);
  if (given.length < order)
    badArgument(
      `the number of moments in ${name}`,
      given.length,
      `at least ${order}, the order of the model`,
    );
  const moments = [F.one, ...given.slice(0, order)];
  const isNegative = (x: T, log2Size: number): boolean =>
    F.compare(x, F.zero) < 0 && !isNegligible(F, x, log2Size);
  const hasNegativeChance = mixingTable(F, moments, F.one).some((row, n) =>
    row.some((chance) => isNegative(chance, 2 * n)),
  );
  if (hasNegativeChance || (order >= 2 && isNegative(F.sub(moments[2], F.mul(moments[1], moments[1])), 0)))
    fail("invalid", `${name} cannot be the moments of an efficiency between 0 and 1`);
  return moments;
}

/** table[n][i] = C(n, i)·E[θⁱ·(1 − θ)ⁿ⁻ⁱ] for θ = share·ω: how a contact mixes the n-th powers of two temperatures. */
function mixingTable<T>(F: OrderedField<T>, moments: readonly T[], share: T): T[][] {
  const table: T[][] = [];
  moments.forEach((moment, n) => {
    const row = tabulate(n + 1, () => F.mul(moment, integerPower(F, share, n)));
    // The degree-raising rule of the Bernstein polynomials, solved downward.
    for (let i = n - 1; i >= 0; i--)
      row[i] = F.div(
        F.sub(F.mul(F.from(n), table[n - 1][i]), F.mul(F.from(i + 1), row[i + 1])),
        F.from(n - i),
      );
    table.push(row);
  });
  return table;
}

/** `mixingTable` for a given efficiency. A certain one needs no differences, which would cancel at high orders. */
export function mixing<T>(
  F: OrderedField<T>,
  name: string,
  efficiency: T | Vector<T>,
  share: T,
  order: number,
): T[][] {
  const moments = efficiencyMoments(F, name, efficiency, order);
  if (Array.isArray(efficiency) || efficiency instanceof Float64Array) return mixingTable(F, moments, share);
  const theta = F.mul(share, moments[1]);
  const table = [[F.one]];
  for (let n = 1; n <= order; n++) {
    const lower = [F.zero, ...table[n - 1], F.zero];
    table.push(
      tabulate(n + 1, (i) => F.add(F.mul(theta, lower[i]), F.mul(F.sub(F.one, theta), lower[i + 1]))),
    );
  }
  return table;
}
