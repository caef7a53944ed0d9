export { lagrangeBasis } from "../differences/lagrange.js";
export { interpolate } from "./interpolate.js";
export type { Interval, IntervalOptions } from "./interval.js";
export { chebyshevNodes, type NodeOptions } from "./nodes.js";
