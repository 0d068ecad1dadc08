// The entry `printbang/register`, which installs the loader.
// The runtime is imported first, so that workers inherit the output lock even if this thread never prints.
import "printbang/runtime";
import { install } from "./install.js";

install();
