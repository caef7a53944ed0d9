import type { Constant } from "../algebra/exact/constant.js";
import type { ConstantRing } from "../algebra/exact/ring.js";
import { ENTIRE } from "../algebra/singularity.js";
import type { Enclosure } from "../number/arithmetic.js";
import { cachedConstant, pi } from "../number/constants.js";
import { exp } from "../number/exponential.js";
import { ONE } from "../number/ratio.js";
import { catalanConstant, eulerConstant, phi } from "../special/constants.js";
import type { FunctionRecord, FunctionRow } from "./record.js";

function positive(
  name: string,
  enclose: Enclosure,
  about: Pick<FunctionRecord, "definition"> & Partial<FunctionRecord>,
): FunctionRecord {
  const exact = (K: ConstantRing): Constant | undefined =>
    about.formula?.(K) ?? K.opaque(name, enclose, [], { sign: 1 });
  return { ...about, name, parameters: "", enclose, singularities: ENTIRE, exact };
}

const napier = cachedConstant((R) => exp(R, ONE));

export const CONSTANTS: readonly FunctionRow[] = [
  positive("pi", pi, { definition: "π", aliases: "π", isFieldMethod: true }),
  positive("e", napier, { definition: "exp(1)", formula: (A) => A.call("exp", A.int(1)) }),
  positive("euler", eulerConstant, {
    definition: "Euler's constant γ",
    aliases: "γ eulergamma",
    namesake: "an Euler number",
  }),
  positive("catalan", catalanConstant, { definition: "Catalan's constant G", namesake: "a Catalan number" }),
  positive("phi", phi, {
    definition: "The golden ratio",
    aliases: "φ goldenratio",
    namesake: "the totient",
    formula: (A) => A.div(A.add(A.int(1), A.call("sqrt", A.int(5))), A.int(2)),
  }),
];
