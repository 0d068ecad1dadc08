import "./common.js";

// The DOM, Bun and Deno declare these two as functions, and only overloads merge with a function.
declare global {
  function print(format: string | TemplateStringsArray, ...args: unknown[]): void;
  // First, so that a plain `prompt("…", "default")` keeps the host's result type.
  function prompt(message?: string, fallback?: string): string | null;
  function prompt(format: string | TemplateStringsArray, ...args: unknown[]): void;
}
