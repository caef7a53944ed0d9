// Operator splitting, with active and passive Richardson extrapolation and the estimate of its global error.
import { printGroups } from "./support/ode-figures.js";
import { groupsUpTo } from "./support/operator-splitting.js";

printGroups(groupsUpTo(Infinity));
