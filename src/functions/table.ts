import type { Records } from "../algebra/scalars.js";
import { fail } from "../base/index.js";
import { type ParseOptions, parseWith } from "../language/text/parse.js";
import { Vocabulary } from "../language/text/vocabulary.js";
import type { Tree } from "../language/tree.js";
import { ARITHMETIC } from "./arithmetic.js";
import { CIRCULAR } from "./circular.js";
import { COMBINATORIAL } from "./combinatorial.js";
import { COMPLEX_PARTS } from "./complex-parts.js";
import { CONDITIONS } from "./conditions.js";
import { CONSTANTS } from "./constants.js";
import { ERROR_FUNCTIONS } from "./erf.js";
import { ERFI } from "./erfi.js";
import { EXPONENTIALS } from "./exponential.js";
import { FUSED } from "./fused.js";
import { GAMMA_FAMILY } from "./gamma.js";
import { HYPERBOLIC } from "./hyperbolic.js";
import { INVERSE_CIRCULAR } from "./inverse-circular.js";
import { partRecords } from "./kernel-parts.js";
import { LERCH_FAMILY } from "./lerch.js";
import { PIECEWISE } from "./piecewise.js";
import type { FunctionRecord, FunctionRow } from "./record.js";
import { ROOTS } from "./roots.js";
import { ROUNDINGS } from "./rounding.js";
import { SINC } from "./sinc.js";
import { ZETA } from "./zeta.js";
import { REGULAR_ZETA_RECORD } from "./zeta-complex.js";

/** Names that the language has had from the start, which a variable cannot take for calls or products. */
const RESERVED: readonly FunctionRow[] = [
  ...CONSTANTS,
  ...ROOTS,
  ...EXPONENTIALS,
  ...CIRCULAR,
  ...INVERSE_CIRCULAR,
  ...HYPERBOLIC,
  ...PIECEWISE,
  ...GAMMA_FAMILY,
  ...COMBINATORIAL,
  ZETA,
  ...LERCH_FAMILY,
  ...ERROR_FUNCTIONS,
];

/** A new function is a row here. Its name yields to a variable, which a user's text may have by that name. */
// prettier-ignore
const ADDED: readonly FunctionRow[] = [
  ERFI,
  SINC,
  ...COMPLEX_PARTS,
  ...CONDITIONS,
  ...ROUNDINGS,
  ...FUSED,
  ...ARITHMETIC,
];

export const ROWS: readonly FunctionRow[] = [...RESERVED, ...ADDED];
export const RECORDS: readonly FunctionRecord[] = ROWS.filter((row) => "enclose" in row);
export const FUNCTIONS: Records<FunctionRecord> = {
  get: (name) => BY_NAME.get(name) ?? fail("invalid", `there is no function ${name}`),
};

/** With those that no text can spell, which complex problems are split into. */
const BY_NAME = new Map(
  [...RECORDS, REGULAR_ZETA_RECORD]
    .flatMap((record) => [record, ...partRecords(FUNCTIONS, record)])
    .map((record) => [record.name, record]),
);

export const VOCABULARY = new Vocabulary(RESERVED, ADDED);

/** `parseWith` the names of this table. */
export function parse(text: string, options?: ParseOptions): Tree {
  return parseWith(VOCABULARY, text, options);
}
