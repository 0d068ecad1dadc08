import { plugin } from "bun";
import printbang from "printbang/bun";

plugin(printbang());
