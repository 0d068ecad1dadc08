// The two settings, and the texts that follow from them and from the state of the run.
import type { Settings } from "../shared/messages.js";
import { byId } from "./dom.js";
import type { Draft } from "./drafts.js";
import type { Example } from "./examples.js";
import type { RunState } from "./run.js";

const STATES = {
  compiling: "Waiting for the compiler…",
  running: "Running",
  reading: "Waiting for you. Ctrl-D ends the input",
  stopped: "Stopped",
  "failed to start": "The program's thread did not start. Reload the page to try again",
};

function group(name: keyof Settings): RadioNodeList {
  return byId<HTMLFormElement>("settings").elements.namedItem(name) as RadioNodeList;
}

export function readSettings(): Settings {
  return { mode: group("mode").value, stdout: group("stdout").value } as Settings;
}

export function writeSettings({ mode, stdout }: Settings): void {
  group("mode").value = mode;
  group("stdout").value = stdout;
}

/** The command that would do the same in a shell. */
export function showCommand({ mode, stdout }: Settings): void {
  const pipe = stdout === "pipe" ? " | cat" : "";
  byId("command").textContent = `PRINTBANG_BUFFERING=${mode} printbang run main.ts${pipe}`;
}

export function showStatus(text: string, kind: string = ""): void {
  Object.assign(byId("status"), { textContent: text, className: kind });
  byId("stop").ariaDisabled = String(!["compiling", "running", "reading"].includes(kind));
}

export function showState(state: RunState | "compiling"): void {
  if (typeof state === "string") showStatus(STATES[state], state);
  else showStatus(`Ended with status ${state.status}`, state.status === 0 ? "" : "failed");
}

export function showNotice(text: string, isProblem: boolean = false): void {
  Object.assign(byId("notice"), { textContent: text, className: isProblem ? "problem" : "" });
}

/** Lists the drafts in the menu, and selects the entry `selected`, or else "Your program". */
export function showMenu(drafts: Draft[], selected: string): void {
  const menu = byId<HTMLSelectElement>("examples");
  const when = { month: "short", day: "numeric", hour: "numeric", minute: "2-digit" } as const;
  const options = drafts.map(
    ({ key, origin, savedAt }) =>
      new Option(`${origin}, edited ${new Date(savedAt).toLocaleString([], when)}`, key),
  );
  byId("drafts").replaceChildren(...options);
  byId("drafts").hidden = drafts.length === 0;
  menu.value = selected;
  if (menu.selectedIndex < 0) menu.value = "";
}

export function showSample(sample: Example["sample"]): void {
  byId("sample").hidden = !sample;
  const keys = [...(sample?.lines ?? []), sample?.endsInput ? "Ctrl-D" : ""];
  byId("sample-text").textContent = keys.join(" ⏎ ");
}

/** The question about the hidden prompt. Call it for a run and not for an edit, or the page jumps under the typing. */
export function showQuestion(isOpen: boolean): void {
  const { mode, stdout } = readSettings();
  const hides = ["line", "block"].includes(mode) || (mode === "auto" && stdout === "pipe");
  byId("question").hidden = !isOpen;
  byId("surprise").hidden = !hides;
  byId("cure").hidden = hides;
  byId("switch").textContent = hides ? "Show the cure" : "Back to Rust's rules";
  byId<HTMLButtonElement>("switch").value = hides ? "immediate" : "line";
}
