import { fail, type Interruptible, sumOf, tabulate } from "../../../../base/index.js";
import type { OrderedField } from "../../../../field/types.js";
import { requireCall } from "../../../../methods/common/requirements.js";
import { shiftedSolver } from "../../../grid/equations/system.js";
import { kinetics, type Surroundings } from "./kinetics.js";
import { writePopulation } from "./population.js";
import { type CheckedBed, type Link, type Phase, PHASES, readBed } from "./read.js";
import type { BedState, FluidizedBed } from "./types.js";

/** 0 = gain − loss·own + Σ rate·(unknown `from` − own). */
interface Equation<T> {
  readonly gain: T;
  readonly loss: T;
  readonly pulls: readonly { readonly from: number; readonly rate: T }[];
}

/**
 * The state that a bed with a flow of particles settles on; exact in an exact field. The mean temperatures
 * of all phases take one banded solve, and each further moment a tridiagonal one.
 */
export function bedSteadyState<T>(
  F: OrderedField<T>,
  bed: FluidizedBed<T>,
  options: Interruptible = {},
): BedState<T> {
  requireCall(F, options);
  const model = readBed(F, bed);
  const { cells, order, inlet } = model;
  if (!inlet || model.inflows[0].length === 0)
    return fail(
      "invalid",
      "particles.flow must be positive for a steady state: a closed bed's depends on how it started",
    );
  const { means, ...phases } = meanTemperatures(F, model, inlet, options);
  const populations = means.map((mean) => [inlet[0], order === undefined ? mean : F.mul(inlet[0], mean)]);
  const populationOf = (cell: number): readonly T[] => (cell < 0 ? inlet : populations[cell]);
  const balance = kinetics(F, model);
  for (let n = 2; n <= (order ?? 2); n++) {
    const equations = tabulate(cells, (cell) => {
      const { gain, loss, inflows } = balance(n, cell, populationOf, phases);
      const fed = inflows.find(({ from }) => from < 0)?.rate ?? F.zero;
      return {
        gain: F.add(gain, F.mul(fed, inlet[n])),
        loss: F.add(loss, fed),
        pulls: inflows.filter(({ from }) => from >= 0),
      };
    });
    solve(F, equations, options).forEach((entry, cell) => populations[cell].push(entry));
  }
  return { particles: populations.map((entries) => writePopulation(entries, order)), ...phases };
}

function meanTemperatures<T>(
  F: OrderedField<T>,
  model: CheckedBed<T>,
  inlet: readonly T[],
  options: Interruptible,
): { means: T[] } & CheckedBed<T>["held"] & Surroundings<T> {
  const { cells, held } = model;
  const [count, inletMean] = [inlet[0], model.order === undefined ? inlet[1] : F.div(inlet[1], inlet[0])];
  const particles = model.inflows.map((inflows, cell): Link<T>[] => [
    ...inflows.map(({ from, rate }): Link<T> =>
      from < 0 ? { rate, temperature: inletMean } : { rate, phase: "particles", cell: from },
    ),
    { rate: model.gasExchange, phase: "gas", cell },
    { rate: F.mul(model.walls.frequency, model.walls.table[1][1]), phase: "wall", cell },
  ]);
  const links = { particles, ...model.links };
  const free = (["particles", ...PHASES] as const).filter((phase) => links[phase]);
  const equations = tabulate(cells * free.length, (i): Equation<T> => {
    const [cell, phase] = [Math.floor(i / free.length), free[i % free.length]];
    let [gain, loss] = [F.zero, F.zero];
    const pulls: { from: number; rate: T }[] = [];
    for (const link of links[phase]?.[cell] ?? []) {
      const isPerParticle = "phase" in link && link.phase === "particles" && phase !== "particles";
      const rate = isPerParticle ? F.mul(link.rate, count) : link.rate;
      const given = "temperature" in link ? link.temperature : held[link.phase as Phase]?.[link.cell];
      if (given !== undefined) [gain, loss] = [F.add(gain, F.mul(rate, given)), F.add(loss, rate)];
      else if ("phase" in link && !F.isZero(rate))
        pulls.push({ from: link.cell * free.length + free.indexOf(link.phase), rate });
    }
    return { gain, loss, pulls };
  });
  const adrift = firstAdrift(F, equations);
  if (adrift >= 0)
    fail(
      "invalid",
      `the ${free[adrift % free.length]} exchanges heat with no inlet or given temperature, so its steady state depends on how it started`,
    );
  const solution = solve(F, equations, options);
  const [means, ...others] = free.map((_, j) => tabulate(cells, (cell) => solution[cell * free.length + j]));
  return {
    means,
    ...held,
    ...Object.fromEntries(others.map((values, j) => [free[j + 1], values])),
  } as ReturnType<typeof meanTemperatures<T>>;
}

/** The first unknown that no chain of pulls ties to a given value, or −1. Rounding would hide that from the solver. */
function firstAdrift<T>(F: OrderedField<T>, equations: readonly Equation<T>[]): number {
  const followers = equations.map((): number[] => []);
  equations.forEach(({ pulls }, i) => pulls.forEach(({ from }) => followers[from].push(i)));
  const tied = new Set(equations.flatMap(({ loss }, i) => (F.isZero(loss) ? [] : [i])));
  for (const i of tied) for (const follower of followers[i]) tied.add(follower);
  return equations.findIndex((_, i) => !tied.has(i));
}

function solve<T>(F: OrderedField<T>, equations: readonly Equation<T>[], options: Interruptible): T[] {
  const rows = equations.map(({ loss, pulls }, i) => {
    const rates = pulls.map(({ rate }) => rate);
    return {
      indices: [i, ...pulls.map(({ from }) => from)],
      weights: [F.add(loss, sumOf(F, rates)), ...rates.map((rate) => F.neg(rate))],
    };
  });
  const solution = shiftedSolver(F, rows, F.zero, F.one, options)?.(equations.map(({ gain }) => gain));
  return Array.from(
    solution ??
      fail("unsupported", `the bed's rates or moments differ too much in size for ${F.name}; use bigfloat`),
  );
}
