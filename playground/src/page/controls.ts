// The two settings, and the texts that follow from them and from the state of the run.
import type { Settings } from "../shared/messages.js";
import { byId } from "./dom.js";
import type { Draft } from "./drafts.js";
import { exampleNamed, type Example } from "./examples.js";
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

/** Each topic has its own cause, and only a change in that cause takes its notice away. */
type Topic = "isolation" | "compiler" | "storage" | "opened link" | "copied link";

const notices = new Map<Topic, { text: string; isProblem: boolean }>();

function drawNotices(): void {
  const all = [...notices.values()];
  const notice = byId("notice");
  const text = all.map(({ text }) => text).join(" ");
  // A screen reader would say it again at each key.
  if (notice.textContent !== text) notice.textContent = text;
  notice.className = all.some(({ isProblem }) => isProblem) ? "problem" : "";
}

export function showNotice(topic: Topic, text: string): void {
  notices.set(topic, { text, isProblem: false });
  drawNotices();
}

export function showProblem(topic: Topic, text: string): void {
  notices.set(topic, { text, isProblem: true });
  drawNotices();
}

export function clearNotices(...topics: Topic[]): void {
  for (const topic of topics) notices.delete(topic);
  drawNotices();
}

const EDIT_TIME = new Intl.DateTimeFormat([], {
  month: "short",
  day: "numeric",
  hour: "numeric",
  minute: "2-digit",
  second: "2-digit",
});
const EXCERPT_LENGTH = 30;

/** Names a draft by its origin, its time, and the first line that its origin does not have. */
function labelOf({ origin, savedAt, code }: Draft): string {
  const original = exampleNamed(origin)?.code ?? "";
  const line = code.split("\n").find((each) => !original.includes(each.trim()));
  const excerpt = line ? `: ${line.trim().slice(0, EXCERPT_LENGTH)}` : "";
  return `${origin}, edited ${EDIT_TIME.format(savedAt)}${excerpt}`;
}

/** Lists the drafts in the menu, and selects the entry `selected`, or else "Your program". */
export function showMenu(drafts: Draft[], selected: string): void {
  const menu = byId<HTMLSelectElement>("examples");
  const counts = new Map<string, number>();
  const options = drafts.map((draft) => {
    const label = labelOf(draft);
    const count = (counts.get(label) ?? 0) + 1;
    counts.set(label, count);
    return new Option(count > 1 ? `${label} (${count})` : label, draft.key);
  });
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

/** The question about the hidden prompt, or its cure, whichever the settings lead to. */
export function showQuestion(isOpen: boolean): void {
  const { mode, stdout } = readSettings();
  const hides = ["line", "block"].includes(mode) || (mode === "auto" && stdout === "pipe");
  byId("question").hidden = !isOpen;
  byId("surprise").hidden = !hides;
  byId("cure").hidden = hides;
  byId("switch").textContent = hides ? "Show the cure" : "Back to Rust's rules";
  byId<HTMLButtonElement>("switch").value = hides ? "immediate" : "line";
}
