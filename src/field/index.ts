export { ball, type BallField } from "./ball.js";
export { type BigFloat, bigfloat } from "./bigfloat.js";

export { complex } from "./complex.js";
export { decimal } from "./decimal.js";
export { type ErrorCode, TendstoError } from "../base/error.js";
export { fixed } from "./fixed.js";
export type { Numeric, ReadsPackages } from "./foreign.js";
export { float64 } from "./float64.js";
export type { Ratio } from "../number/ratio.js";
export { type Rational, rational } from "./rational.js";
export type { Ball } from "../number/ball.js";
export type { ElementaryField, Field, OrderedField, RealField, UnaryName } from "./types.js";
export { series } from "./series.js";
export type { Complex, ComplexField, Series, SeriesField } from "./types.js";

export { type ComplexBall, complexBall, type ComplexBallField } from "./complex-ball.js";
