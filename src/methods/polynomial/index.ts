export {
  addPolynomials,
  composePolynomials,
  differentiatePolynomial,
  dividePolynomials,
  evaluatePolynomial,
  integratePolynomial,
  multiplyPolynomials,
  type Polynomial,
  polynomialFromRoots,
  scalePolynomial,
  shiftPolynomial,
  subtractPolynomials,
  trimPolynomial,
} from "./arithmetic.js";
export { polynomialGcd, type SquareFreeFactor, squareFreeFactors } from "./factors.js";
export { companionMatrix, evaluateAtComplex, withSquaredRoots } from "./transforms.js";
