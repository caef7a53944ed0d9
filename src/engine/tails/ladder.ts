import type { Scales } from "../../algebra/asymptotic/scales.js";
import type { Expansion, Scale } from "../../algebra/asymptotic/types.js";
import type { Constant } from "../../algebra/exact/constant.js";

/** The terms n^(exponent − j)·(log n)^l for j = 0, 1, 2, … and l = 0…logs. */
export interface Rung {
  readonly exponent: Constant;
  readonly logs: number;
}

/** How a sequence approaches its limit. */
export type Rungs = readonly Rung[];

const MAX_LOGS = 6n;

/** The ladder of the partial sums of terms with these scales, if they are powers times whole powers of log. */
export function ladderOfSums(S: Scales, scales: readonly Scale[]): Rungs | undefined {
  const { K } = S;
  const rungs: Rung[] = [];
  for (const { powers, growth } of scales) {
    const logs = K.integerOf(powers[1]) ?? -1n;
    if (growth.length > 0 || logs < 0n || logs > MAX_LOGS || !powers.slice(2).every((p) => K.isZero(p)))
      return undefined;
    const exponent = K.add(powers[0], K.one);
    const index = rungs.findIndex((rung) => K.integerOf(K.sub(rung.exponent, exponent)) !== undefined);
    if (index < 0) rungs.push({ exponent, logs: Number(logs) });
    else rungs[index] = { ...rungs[index], logs: Math.max(rungs[index].logs, Number(logs)) };
  }
  return rungs;
}

/** The ladder of the partial sums or integrals over whole periods, where a wave leaves a term one power lower. */
export function ladderOverPeriods(S: Scales, { terms, rest }: Expansion): Rungs | undefined {
  const scales = terms.map(({ scale, wave }) => (wave ? S.times(scale, S.monomial(-1)) : scale));
  const falling = scales.length || !rest ? scales.sort((a, b) => S.compare(b, a)) : [rest.scale];
  const ladder = ladderOfSums(S, falling);
  return ladder?.length ? ladder : undefined;
}

/** The unknowns that each further power of 1/n brings. */
export function ladderWidth(ladder: Rungs): number {
  return ladder.reduce((width, rung) => width + rung.logs + 1, 0);
}
