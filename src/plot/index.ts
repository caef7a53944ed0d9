export type { Chart } from "../engine/chart.js";
export { drawChart } from "./chart.js";
