export type { Chart, Curve, Point } from "../engine/chart.js";
export { drawChart } from "./chart.js";
