import { fail, requireInteger, requireRecord, tabulate } from "../../../../base/index.js";
import type { OrderedField } from "../../../../field/types.js";
import {
  type Range,
  requireElement,
  requireOrdered,
  requireRange,
} from "../../../../methods/common/requirements.js";
import { requireVector } from "../../../../methods/linear/arguments.js";
import type { Vector } from "../../../../methods/linear/vector.js";
import { mixing } from "./collisions.js";
import { readPopulation } from "./population.js";
import type { Collisions, FluidizedBed, HeldPhase, PerCell } from "./types.js";

export const PHASES = ["gas", "wall", "liquid"] as const;
export type Phase = (typeof PHASES)[number];

/** A pull on a temperature: it changes at the rate `rate`·(other − own), times the cell's count towards the particles. */
export type Link<T> = { readonly rate: T } & (
  { readonly phase: Phase | "particles"; readonly cell: number } | { readonly temperature: T }
);

/** What flows into a cell: from cell `from`, which is −1 for the inlet. */
export interface Inflow<T> {
  readonly from: number;
  readonly rate: T;
}

/** A checked bed. */
export interface CheckedBed<T> {
  readonly cells: number;
  readonly order: number | undefined;
  /** As from `readPopulation`. Absent only where nothing flows. */
  readonly inlet: readonly T[] | undefined;
  /** Of the particles, for each cell. */
  readonly inflows: readonly (readonly Inflow<T>[])[];
  readonly gasExchange: T;
  /** Each kind of collision, with its table from `mixing`. */
  readonly pairs: { readonly frequency: T; readonly table: readonly T[][] };
  readonly walls: { readonly frequency: T; readonly table: readonly T[][] };
  /** The given temperatures of some phases, and for each cell of the others its links. */
  readonly held: Partial<Record<Phase, readonly T[]>>;
  readonly links: Partial<Record<Phase, readonly (readonly Link<T>[])[]>>;
}

const MAX_CELLS = 100_000;
const MAX_ORDER = 100;

export function perCell<T>(
  F: OrderedField<T>,
  name: string,
  given: PerCell<T> | undefined,
  cells: number,
): T[] {
  if (Array.isArray(given) || given instanceof Float64Array) {
    requireVector(F, name, given as Vector<T>, cells);
    return Array.from(given as Vector<T>);
  }
  requireElement(F, name, given as T);
  return tabulate(cells, () => given as T);
}

/** Cells in series with back-flow. Inflow equals outflow in each, so X changes at Σ rate·(X[from] − X[own]). */
function cascade<T>(F: OrderedField<T>, cells: number, dilution: T, backflow: T): Inflow<T>[][] {
  const back = F.mul(dilution, backflow);
  return tabulate(cells, (k) =>
    [
      { from: k - 1, rate: k === 0 ? dilution : F.add(dilution, back) },
      { from: k + 1, rate: k === cells - 1 ? F.zero : back },
    ].filter(({ rate }) => !F.isZero(rate)),
  );
}

export function readBed<T>(F: OrderedField<T>, bed: FluidizedBed<T>): CheckedBed<T> {
  requireOrdered(F);
  requireRecord("the bed", bed, ["cells", "volume", "order", "particles", "gas", "wall", "liquid"]);
  const { cells, order, particles, gas, wall, liquid } = bed;
  requireInteger("cells", cells, 1, MAX_CELLS);
  if (order !== undefined) requireInteger("order", order, 1, MAX_ORDER);
  const read = (name: string, x: T, range: Range = "at least 0"): T => requireRange(F, name, x, range);
  const volume = read("volume", bed.volume, "positive");
  const flowThrough = (name: string, flow: T, size: T, backflow = F.zero): Inflow<T>[][] =>
    cascade(F, cells, F.div(flow, size), read(`${name}.backflow`, backflow));

  requireRecord("particles", particles, [
    "flow",
    "backflow",
    "inlet",
    "gasExchange",
    "pairCollisions",
    "wallCollisions",
  ]);
  const flow = read("particles.flow", particles.flow);
  if (!F.isZero(flow) && particles.inlet === undefined)
    fail("invalid", "particles.inlet is needed unless particles.flow is 0");
  const none = { frequency: F.zero, efficiency: F.zero };
  const { pairCollisions = none, wallCollisions = { ...none, wallShare: F.zero } } = particles;
  requireRecord("particles.pairCollisions", pairCollisions, ["frequency", "efficiency"]);
  requireRecord("particles.wallCollisions", wallCollisions, ["frequency", "efficiency", "wallShare"]);
  const collisions = (
    name: string,
    { frequency, efficiency }: Collisions<T>,
    share: T,
  ): CheckedBed<T>["pairs"] => ({
    frequency: read(`particles.${name}.frequency`, frequency),
    table: mixing(F, `particles.${name}.efficiency`, efficiency, share, order ?? 2),
  });
  const wallShare = read("particles.wallCollisions.wallShare", wallCollisions.wallShare, "from 0 to 1");

  const held: CheckedBed<T>["held"] = {};
  const links: CheckedBed<T>["links"] = {};
  function isHeld(phase: Phase, given: object, keys: readonly string[]): given is HeldPhase<T> {
    const hasTemperature = typeof given === "object" && given !== null && "temperature" in given;
    requireRecord(phase, given, hasTemperature ? ["temperature"] : keys);
    if (hasTemperature)
      held[phase] = perCell(F, `${phase}.temperature`, given.temperature as PerCell<T>, cells);
    return hasTemperature;
  }
  const along = (
    phase: Phase,
    inflows: readonly Inflow<T>[],
    temperature: T,
    place = (k: number) => k,
  ): Link<T>[] =>
    inflows.map(({ from, rate }) => (from < 0 ? { rate, temperature } : { rate, phase, cell: place(from) }));

  const gasKeys = [
    "feed",
    "inletTemperature",
    "voidage",
    "crossFlow",
    "crossInletTemperature",
    "backflow",
    "wallExchange",
    "particleExchange",
  ];
  if (!isHeld("gas", gas, gasKeys)) {
    const space = F.mul(volume, read("gas.voidage", gas.voidage, "above 0 and at most 1"));
    const feeds = perCell(F, "gas.feed", gas.feed, cells).map((feed) => F.div(read("gas.feed", feed), space));
    const inlets = perCell(F, "gas.inletTemperature", gas.inletTemperature, cells);
    const crossFlow = read("gas.crossFlow", gas.crossFlow ?? F.zero);
    const crossInlet = gas.crossInletTemperature as T;
    if (!F.isZero(crossFlow))
      requireElement(F, "gas.crossInletTemperature, which a crossFlow needs,", crossInlet);
    const [toWall, toParticle] = [
      read("gas.wallExchange", gas.wallExchange),
      read("gas.particleExchange", gas.particleExchange),
    ];
    links.gas = flowThrough("gas", crossFlow, volume, gas.backflow).map((inflows, cell) => [
      { rate: feeds[cell], temperature: inlets[cell] },
      ...along("gas", inflows, crossInlet),
      { rate: toWall, phase: "wall", cell },
      { rate: toParticle, phase: "particles", cell },
    ]);
  }
  const walls = collisions("wallCollisions", wallCollisions, wallShare);
  if (!isHeld("wall", wall, ["diffusivity", "cellLength", "gasExchange", "liquidExchange"])) {
    if (liquid === undefined) fail("invalid", "liquid is needed unless the wall's temperature is given");
    const length = read("wall.cellLength", wall.cellLength, "positive");
    const conduction = F.div(read("wall.diffusivity", wall.diffusivity), F.mul(length, length));
    const [toGas, toLiquid] = [
      read("wall.gasExchange", wall.gasExchange),
      read("wall.liquidExchange", wall.liquidExchange),
    ];
    // The wall covers the part of each contact's way that the particle does not.
    const toParticle = F.mul(
      walls.frequency,
      collisions("wallCollisions", wallCollisions, F.sub(F.one, wallShare)).table[1][1],
    );
    links.wall = tabulate(cells, (cell) => [
      ...[cell - 1, cell + 1]
        .filter((k) => k >= 0 && k < cells)
        .map((k): Link<T> => ({ rate: conduction, phase: "wall", cell: k })),
      { rate: toGas, phase: "gas", cell },
      { rate: toLiquid, phase: "liquid", cell },
      { rate: toParticle, phase: "particles", cell },
    ]);
  }
  if (
    liquid !== undefined &&
    !isHeld("liquid", liquid, ["flow", "volume", "backflow", "inletTemperature", "wallExchange"])
  ) {
    requireElement(F, "liquid.inletTemperature", liquid.inletTemperature);
    const toWall = read("liquid.wallExchange", liquid.wallExchange);
    const mirrored = (k: number): number => cells - 1 - k;
    const inflows = flowThrough(
      "liquid",
      read("liquid.flow", liquid.flow),
      read("liquid.volume", liquid.volume, "positive"),
      liquid.backflow,
    );
    links.liquid = tabulate(cells, (cell) => [
      ...along("liquid", inflows[mirrored(cell)], liquid.inletTemperature, mirrored),
      { rate: toWall, phase: "wall", cell },
    ]);
  }
  return {
    ...{ cells, order, walls, held, links },
    inlet:
      particles.inlet === undefined
        ? undefined
        : readPopulation(F, "particles.inlet", particles.inlet, order),
    inflows: flowThrough("particles", flow, volume, particles.backflow),
    gasExchange: read("particles.gasExchange", particles.gasExchange),
    pairs: collisions("pairCollisions", pairCollisions, F.fromRatio(1n, 2n)),
  };
}
