// The entry `printbang/register`, which installs the loader: `node --import printbang/register
// a.ts`.
// Imported first, so that workers inherit the output lock even if this thread never prints.
import "printbang/runtime";
import { install } from "./install.js";

install();
