export { gaussian, type Random, seededRandom } from "./generators.js";
