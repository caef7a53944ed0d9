import { sumOf } from "../../../../base/index.js";
import type { OrderedField } from "../../../../field/types.js";
import type { CheckedBed, Inflow } from "./read.js";

/** What surrounds the particles: the gas and wall temperatures of each cell. */
export interface Surroundings<T> {
  readonly gas: readonly T[];
  readonly wall: readonly T[];
}

/**
 * The equation of entry n of a cell's population: its rate is gain − loss·own + Σ rate·(neighbour − own).
 * The coefficients depend only on lower entries, so the hierarchy closes at every order.
 */
export interface Balance<T> {
  readonly gain: T;
  readonly loss: T;
  readonly inflows: readonly Inflow<T>[];
}

/** The balances of a bed, by entry and cell. `populationOf` takes a cell, or −1 for the inlet. */
export function kinetics<T>(
  F: OrderedField<T>,
  model: CheckedBed<T>,
): (
  n: number,
  cell: number,
  populationOf: (cell: number) => readonly T[],
  surroundings: Surroundings<T>,
) => Balance<T> {
  const { gasExchange, pairs, walls } = model;
  const orders = pairs.table.map((row, n) => {
    const [byPairs, byWall] = [
      row.map((share) => F.mul(pairs.frequency, share)),
      walls.table[n].map((share) => F.mul(walls.frequency, share)),
    ];
    const byGas = F.mul(F.from(n), gasExchange);
    // A row of shares adds up to 1, so this holds 1 − b₀ − bₙ and 1 − c₀ without their cancellation.
    return { byPairs, byWall, byGas, loss: sumOf(F, [byGas, ...byPairs.slice(1, n), ...byWall.slice(1)]) };
  });

  return (n, cell, populationOf, surroundings) => {
    const { byPairs, byWall, byGas, loss } = orders[n];
    const [own, gas, wall] = [populationOf(cell), surroundings.gas[cell], surroundings.wall[cell]];
    const inflows = model.inflows[cell];
    if (n === 0) return { gain: F.zero, loss, inflows };
    if (model.order !== undefined) {
      let [fromPairs, fromWall] = [F.zero, F.zero];
      for (let i = n; i > 0; i--) {
        if (i < n) fromPairs = F.add(fromPairs, F.mul(byPairs[i], F.mul(own[i], own[n - i])));
        fromWall = F.mul(wall, F.add(fromWall, F.mul(byWall[i], own[n - i])));
      }
      const fromGas = F.mul(byGas, F.mul(gas, own[n - 1]));
      return { gain: F.add(F.add(fromGas, fromWall), F.div(fromPairs, own[0])), loss, inflows };
    }
    const perParticle = inflows.map(({ from, rate }) => ({
      from,
      rate: F.div(F.mul(rate, populationOf(from)[0]), own[0]),
    }));
    if (n === 1)
      return { gain: F.add(F.mul(byGas, gas), F.mul(byWall[1], wall)), loss, inflows: perParticle };
    let gain = spread(F, byWall[2], F.sub(wall, own[1]));
    for (const { from, rate } of perParticle)
      gain = F.add(gain, spread(F, rate, F.sub(populationOf(from)[1], own[1])));
    return { gain, loss, inflows: perParticle };
  };
}

function spread<T>(F: OrderedField<T>, rate: T, gap: T): T {
  return F.mul(rate, F.mul(gap, gap));
}
