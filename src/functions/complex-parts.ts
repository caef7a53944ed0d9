import { ENTIRE } from "../algebra/singularity.js";
import { fail } from "../base/index.js";
import type { FunctionRow } from "./record.js";

export const COMPLEX_PARTS: readonly FunctionRow[] = [
  {
    name: "i",
    parameters: "",
    definition: "The imaginary unit",
    enclose: () => fail("complex", "i has no real value"),
    singularities: ENTIRE,
  },
];
