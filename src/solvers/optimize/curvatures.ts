/** The functions whose curvature lies between mu and L. Regression needs 0 ≤ mu < L, and a scheme 0 < mu ≤ L. */
export interface Curvatures<T> {
  readonly mu: T;
  readonly L: T;
}
