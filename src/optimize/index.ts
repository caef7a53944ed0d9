export * from "./admm/index.js";
export { type BoxBound, type ProximalMap, type ProximalMaps, proximalMaps } from "./proximal.js";
