import { stripVTControlCharacters } from "node:util";
import pty from "@lydell/node-pty";
import { expect, onTestFinished, vi } from "vitest";
import type { RunOptions } from "./process.js";

/** Runs a command on a real pseudo-terminal. */
export function atTerminal([command, ...args]: string[], { cwd, env }: RunOptions = {}) {
  const child = pty.spawn(command, args, {
    cwd,
    env: { ...process.env, TERM: "xterm", NO_COLOR: "", ...env },
  });
  let raw = "";
  let answered = 0;
  let ended = false;
  const screen = () => stripVTControlCharacters(raw).replaceAll("\r\n", "\n");
  child.onData((text) => (raw += text));
  const done = new Promise<{ screen: string; raw: string; status: number; signal?: number }>(
    (resolve) =>
      child.onExit(({ exitCode, signal }) => {
        ended = true;
        resolve({ screen: screen(), raw, status: exitCode, signal });
      }),
  );
  onTestFinished(() => void (ended || child.kill("SIGKILL")));
  return {
    done,
    screen,
    /** Types only once `prompt` has shown, as a person would. */
    async answer(prompt: string, keys: string) {
      await vi.waitFor(() => expect(screen().slice(answered)).toContain(prompt), 30_000);
      answered = screen().length;
      child.write(keys);
    },
  };
}
