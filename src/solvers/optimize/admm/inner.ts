import { integerPower } from "../../../base/index.js";
import type { OrderedField } from "../../../field/types.js";
import { type Vector, vectors } from "../../../methods/linear/vector.js";
import { andersonMixer } from "../../vector/anderson/mixer.js";
import type { AdmmAcceleration } from "./settings.js";
import { type PrimalDual, risesAbove, type Sweep } from "./sweep.js";

/** A sweep, and whether it began at an extrapolated point. */
export interface InnerStep<T> {
  readonly sweep: Sweep<T>;
  readonly extrapolated: boolean;
}

/**
 * The sweeps of one outer step, until one fails. With acceleration, type I Anderson proposes (x̄, z) after
 * each; a proposal is taken if such steps tend to 0 and the rises of L are summable.
 */
export function* innerSteps<T>(
  F: OrderedField<T>,
  sweepFrom: (from: PrimalDual<T>) => Sweep<T> | undefined,
  start: PrimalDual<T>,
  penalty: T,
  acceleration: Required<AdmmAcceleration<T>> | undefined,
): Generator<InnerStep<T>> {
  const V = vectors(F);
  const mixer = acceleration && andersonMixer(F, { ...acceleration, method: "projected-anderson" });
  const joined = ({ shared, slack }: PrimalDual<T>): Vector<T> => [...shared, ...slack];
  const first = sweepFrom(start);
  let accepted = 0;

  function extrapolation(from: PrimalDual<T>, sweep: Sweep<T>): [PrimalDual<T>, Sweep<T>] | undefined {
    const proposal = mixer?.next(joined(from), joined(sweep));
    if (!proposal || !acceleration || !first || sweep === first) return undefined;
    const { stepAllowance, riseAllowance, riseDecay } = acceleration;
    const [move, count] = [V.sub(proposal, joined(from)), F.from(accepted + 1)];
    // Both sides squared, so that no root is needed.
    const [length, limit] = [F.mul(penalty, V.dot(move, move)), F.mul(first.sureFall, stepAllowance)];
    if (F.compare(F.mul(count, F.mul(length, length)), F.mul(limit, limit)) >= 0) return undefined;
    const cut = from.shared.length;
    const point = { x: sweep.x, shared: proposal.slice(0, cut), slack: proposal.slice(cut) };
    const trial = sweepFrom(point);
    const allowed = F.div(F.mul(first.sureFall, riseAllowance), integerPower(F, count, 1 + riseDecay));
    if (!trial || risesAbove(F, trial.firstLagrangian, sweep.firstLagrangian, allowed)) return undefined;
    accepted++;
    return [point, trial];
  }

  for (let [from, sweep, extrapolated] = [start, first, false]; sweep;) {
    yield { sweep, extrapolated };
    const jump: [PrimalDual<T>, Sweep<T>] | undefined = extrapolation(from, sweep);
    extrapolated = jump !== undefined;
    [from, sweep] = jump ?? [sweep, sweepFrom(sweep)];
  }
}
