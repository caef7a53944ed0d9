export {
  adjoint,
  applyMatrix,
  identity,
  type Matrix,
  multiplyMatrices,
  type Operator,
  transpose,
} from "./matrix.js";
export { solveLinear } from "./solve.js";
export { type Vector, vectors, type VectorSpace } from "./vector.js";
