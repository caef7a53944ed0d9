// Installs and builds whatever running the code needs, if it is missing or stale.
import { buildCode } from "./steps.js";

buildCode();
