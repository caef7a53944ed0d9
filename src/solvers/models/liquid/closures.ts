import { fail } from "../../../base/index.js";
import type { RealField } from "../../../field/types.js";

/**
 * A closure at one distance: given βu there, less any bridge function, the map from γ = h − c to h = g − 1.
 * Far out both h and γ are tiny, and `expm1` keeps their digits.
 */
type Closure = <T>(F: RealField<T>, energy: T) => (indirect: T) => T;

const hypernettedChain: Closure = (F, energy) => (indirect) => F.expm1(F.sub(indirect, energy));

export const CLOSURES = {
  "percus-yevick": (F, energy) => {
    const mayer = F.expm1(F.neg(energy));
    const boltzmann = F.exp(F.neg(energy));
    return (indirect) => F.add(mayer, F.mul(boltzmann, indirect));
  },
  "hypernetted-chain": hypernettedChain,
  "martynov-sarkisov": (F, energy) => (indirect) => {
    const twice = F.add(indirect, indirect);
    const radicand = F.add(F.one, twice);
    if (F.compare(radicand, F.zero) < 0)
      fail("complex", `the Martynov–Sarkisov closure needs γ ≥ −1/2, and met γ = ${F.toNumber(indirect)}`);
    return F.expm1(F.sub(F.div(twice, F.add(F.sqrt(radicand), F.one)), energy));
  },
  "labik-malijevsky": hypernettedChain,
} as const satisfies Record<ClosureName, Closure>;

/** The relations that close the Ornstein–Zernike equation. */
export type ClosureName = "percus-yevick" | "hypernetted-chain" | "martynov-sarkisov" | "labik-malijevsky";
