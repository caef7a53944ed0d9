import { isRealPair } from "../../algebra/complex/pairs.js";
import { notComplex } from "../../algebra/complex/readings.js";
import { bodiesOf, fractionStep, variable } from "../../language/build.js";
import { freeVariables, substitute } from "../../language/walk.js";
import type { BinderSplit } from "./splitter.js";

/** A continued fraction must be real. Its a and b are split apart, since the form of its body must stay. */
export const splitFraction: BinderSplit = (posed) => {
  const { splitter, name } = posed;
  const node = posed.filled();
  const args = posed.args.map((z, j) => (!z ? node.args[j] : isRealPair(z) ? z.re : notComplex(node.name)));
  const [a, b] = bodiesOf(node).map((part) => {
    const tree = substitute(part, node.variable, variable(name));
    const names = freeVariables(tree);
    const z = splitter.within(name, { ends: args, isWhole: true }, () =>
      splitter.pairOf(
        tree,
        names,
        names.map((each) => splitter.variable(each)),
      ),
    );
    return isRealPair(z) ? z.re : notComplex(node.name);
  });
  return splitter.P.of(
    splitter.P.T.binder({ ...node, variable: name, body: fractionStep(a, b, name), args }),
  );
};
