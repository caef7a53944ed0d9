import { fail, requireList, requireRecord, tabulate } from "../../../../base/index.js";
import type { OrderedField } from "../../../../field/types.js";
import { requireField } from "../../../../methods/common/requirements.js";
import { requireShape } from "../../../../methods/linear/arguments.js";
import type { Vector, Writable } from "../../../../methods/linear/vector.js";
import { kinetics, type Surroundings } from "./kinetics.js";
import { readPopulation, writePopulation } from "./population.js";
import { type CheckedBed, type Link, perCell, type Phase, PHASES, readBed } from "./read.js";
import type { BedStart, BedState, FluidizedBed, Population } from "./types.js";

/** A bed as a system y′ = rate(t, y), for any solver. */
export interface BedEquations<T> {
  /** For each cell in turn: its population, then gas, wall and liquid, unless their temperatures are given. */
  pack(start: BedStart<T>): T[];
  /** The inverse of `pack`. On a rate, it sorts that in the same way, but leaves given temperatures as they are. */
  unpack(y: Vector<T>): BedState<T>;
  rate(t: T, y: Vector<T>): Vector<T>;
}

/**
 * The compartment model of heat transfer in a fluidised bed, in moments of the particles' temperature.
 * It needs field operations only.
 *
 * @see Z. Süle, B. G. Lakatos, Cs. Mihálykó and É. Orbán-Mihálykó, Period. Polytech. Chem. Eng. 57 (2013), 3–9.
 */
export function bedEquations<T>(F: OrderedField<T>, bed: FluidizedBed<T>): BedEquations<T> {
  requireField(F);
  const model = readBed(F, bed);
  const { cells, order, links } = model;
  const free = PHASES.filter((phase) => links[phase]);
  const balance = kinetics(F, model);
  const size = (order ?? 2) + 1;
  const stride = size + free.length;

  function split(y: Vector<T>): { populations: T[][]; phases: CheckedBed<T>["held"] & Surroundings<T> } {
    requireShape("y", y, cells * stride);
    const phases = { ...model.held } as Record<Phase, readonly T[]>;
    free.forEach((phase, j) => (phases[phase] = tabulate(cells, (k) => y[k * stride + size + j])));
    return { populations: tabulate(cells, (k) => tabulate(size, (n) => y[k * stride + n])), phases };
  }

  return {
    pack(start) {
      requireRecord("the state", start, ["particles", ...PHASES]);
      const particles: readonly Population<T>[] = Array.isArray(start.particles)
        ? start.particles
        : tabulate(cells, () => start.particles as Population<T>);
      requireList("the state's particles", particles, cells);
      const phases = free.map((phase) => perCell(F, `the state's ${phase}`, start[phase], cells));
      return particles.flatMap((population, k) => [
        ...readPopulation(F, `the state's particles[${k}]`, population, order),
        ...phases.map((temperatures) => temperatures[k]),
      ]);
    },
    unpack(y) {
      const { populations, phases } = split(y);
      return { particles: populations.map((entries) => writePopulation(entries, order)), ...phases };
    },
    rate(_, y) {
      const { populations, phases } = split(y);
      const empty = populations.findIndex(([count]) => F.isZero(count));
      if (empty >= 0) fail("undefined", `cell ${empty} holds no particles, so they have no mean temperature`);
      const populationOf = (cell: number): readonly T[] =>
        cell < 0 ? (model.inlet as T[]) : populations[cell];
      const rates = y.slice() as Writable<T>;
      populations.forEach((own, cell) => {
        own.forEach((entry, n) => {
          const { gain, loss, inflows } = balance(n, cell, populationOf, phases);
          let total = F.sub(gain, F.mul(loss, entry));
          for (const { from, rate } of inflows)
            total = F.add(total, F.mul(rate, F.sub(populationOf(from)[n], entry)));
          rates[cell * stride + n] = total;
        });
        const mean = order === undefined ? own[1] : F.div(own[1], own[0]);
        free.forEach((phase, j) => {
          const place = cell * stride + size + j;
          const pull = (link: Link<T>): T => {
            if ("temperature" in link) return F.sub(link.temperature, y[place]);
            if (link.phase === "particles") return F.mul(own[0], F.sub(mean, y[place]));
            return F.sub((phases[link.phase] as T[])[link.cell], y[place]);
          };
          rates[place] = (links[phase]?.[cell] ?? []).reduce(
            (total, link) => F.add(total, F.mul(link.rate, pull(link))),
            F.zero,
          );
        });
      });
      return rates;
    },
  };
}
