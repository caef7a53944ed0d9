import type { Vector } from "../../../../methods/linear/vector.js";

/** The particles of one cell or of the inlet. Temperatures may be on any one scale, such as K or °C. */
export type Population<T> = PopulationSummary<T> | PopulationMoments<T>;

/** Particles, by their number and the mean and variance of their temperature. */
export interface PopulationSummary<T> {
  /** M₀, the particles in the volume of one cell. */
  readonly count: T;
  /** Their mean temperature. */
  readonly mean: T;
  /** In K². Default 0. */
  readonly variance?: T;
}

/** Particles, by the moments of their temperature. */
export interface PopulationMoments<T> {
  /** M₀, M₁, …, where Mᵢ is the sum of Tⁱ over the particles in the volume of one cell. */
  readonly moments: Vector<T>;
}

/** One value for all the cells, or one for each. */
export type PerCell<T> = T | Vector<T>;

/** How often particles collide, and how much of a difference in temperature a collision removes. */
export interface Collisions<T> {
  /** For each particle, in 1/s. */
  readonly frequency: T;
  /** ω, from 0 to 1; or for a random one its moments E[ω], E[ω²], … up to the order of the model. */
  readonly efficiency: T | Vector<T>;
}

/** A phase whose temperature is given. */
export interface HeldPhase<T> {
  readonly temperature: PerCell<T>;
}

/** Each `…Exchange` is a heat transfer coefficient times an area, over the phase's own heat capacity, in 1/s. */
export interface BedGas<T> {
  /** The fluidising gas that enters a cell, in m³/s. */
  readonly feed: PerCell<T>;
  readonly inletTemperature: PerCell<T>;
  /** The gas' share of the volume. */
  readonly voidage: T;
  /** Gas that flows on from cell to cell, in m³/s. Default 0. */
  readonly crossFlow?: T;
  /** Its temperature on entering the first cell, which a cross flow needs. */
  readonly crossInletTemperature?: T;
  /** Its back-flow ratio. Default 0. */
  readonly backflow?: T;
  readonly wallExchange: T;
  /** For each particle. */
  readonly particleExchange: T;
}

/** A wall that conducts heat along the bed, and exchanges it with the gas and the liquid. */
export interface BedWall<T> {
  /** Thermal diffusivity, in m²/s. */
  readonly diffusivity: T;
  /** In m. */
  readonly cellLength: T;
  readonly gasExchange: T;
  readonly liquidExchange: T;
}

/** It flows against the particles, and so enters the last cell. */
export interface BedLiquid<T> {
  /** In m³/s. */
  readonly flow: T;
  /** Of the tube in one cell, in m³. */
  readonly volume: T;
  /** Default 0. */
  readonly backflow?: T;
  readonly inletTemperature: T;
  readonly wallExchange: T;
}

/** A fluidised-bed heat exchanger, as mixed cells in series. */
export interface FluidizedBed<T> {
  readonly cells: number;
  /** Of one cell, in m³. */
  readonly volume: T;
  /**
   * Follow the raw moments up to this order. By default the model follows the count, the mean and the
   * variance, which avoids the cancellation in a variance taken from raw moments.
   */
  readonly order?: number;
  readonly particles: {
    /** In m³/s; 0 for a closed bed. */
    readonly flow: T;
    /** Back-flow over net flow. Default 0. */
    readonly backflow?: T;
    /** Needed unless the flow is 0. */
    readonly inlet?: Population<T>;
    /** κ = h·a/(m·c) of one particle, in 1/s. */
    readonly gasExchange: T;
    /** Default: none. */
    readonly pairCollisions?: Collisions<T>;
    /** Default: none. `wallShare` is C_w/(C_p + C_w), for one particle and the wall of one cell. */
    readonly wallCollisions?: Collisions<T> & { readonly wallShare: T };
  };
  readonly gas: HeldPhase<T> | BedGas<T>;
  readonly wall: HeldPhase<T> | BedWall<T>;
  /** Needed unless the wall's temperature is given. */
  readonly liquid?: HeldPhase<T> | BedLiquid<T>;
}

/** A state to start from. Each phase whose temperature is not given needs one. */
export interface BedStart<T> {
  readonly particles: Population<T> | readonly Population<T>[];
  readonly gas?: PerCell<T>;
  readonly wall?: PerCell<T>;
  readonly liquid?: PerCell<T>;
}

/** One entry for each cell. Populations are moments if the bed has an `order`. */
export interface BedState<T> {
  readonly particles: readonly Population<T>[];
  readonly gas: readonly T[];
  readonly wall: readonly T[];
  readonly liquid?: readonly T[];
}
