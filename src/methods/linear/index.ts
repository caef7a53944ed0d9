export { bandedLu, type BandedOptions, solveBanded, solveTridiagonal } from "./banded.js";
export type { VectorMap } from "./callbacks.js";
export { adjugate, type CharacteristicOptions, characteristicPolynomial } from "./characteristic.js";
export { type Cholesky, cholesky, type RootFreeOptions } from "./cholesky.js";
export { eigenvalues } from "./eigenvalues.js";
export { matrixExponential } from "./exponential.js";
export { type FourierOptions, fourierTransform, sineTransform } from "./fourier.js";
export { type GramSchmidt, gramSchmidt, type GramSchmidtOptions, type RankOptions } from "./gram-schmidt.js";
export {
  newtonSchulzIterates,
  type NewtonSchulzOptions,
  partitionedInverse,
  schurComplement,
  /** @deprecated Use `newtonSchulzIterates`. */
  newtonSchulzIterates as newtonSchulz,
} from "./inverses.js";
export { linearIterates, type LinearIterationOptions, normalEquations } from "./iterative.js";
export { jacobiRotation } from "./jacobi.js";
export { leastSquares, type LeastSquaresOptions, pseudoInverse, rank } from "./least-squares.js";
export { determinant, type Factorization, inverse, type Lu, lu, type LuOptions } from "./lu.js";
export { addMatrices, applyMatrix, multiplyMatrices, scaleMatrix, trace } from "./matrix-arithmetic.js";
export { adjoint, identity, type Matrix, type Operator, transpose } from "./matrix.js";
export { norm } from "./norm.js";
export {
  type EigenEstimate,
  powerIterates,
  type PowerOptions,
  type QuotientEstimate,
  quotientRelaxationIterates,
  /** @deprecated Use `quotientRelaxationIterates`. */
  quotientRelaxationIterates as quotientRelaxation,
} from "./power.js";
export { type Qr, qr } from "./qr.js";
export { solveLinear } from "./solve.js";
export { solveIteratively, type SolveIterativelyOptions } from "./solve-iteratively.js";
export {
  type SymmetricEigen,
  symmetricEigen,
  type SymmetricEigenOptions,
  tridiagonalEigenvalues,
} from "./symmetric-eigen.js";
export { type Vector, vectors, type VectorSpace } from "./vector.js";
