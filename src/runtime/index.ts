// The entry point "printbang/runtime".
import "./on-node.js";

export * from "./stdio/helpers.js";
