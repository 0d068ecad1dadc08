import type { Compiled, Settings } from "../shared/messages.js";
import { Compiler } from "./compiler.js";
import * as controls from "./controls.js";
import { byId } from "./dom.js";
import { ExpansionView } from "./expansion-view.js";
import { isolate } from "./isolation.js";
import { fromFragment, toFragment } from "./link.js";
import { Run } from "./run.js";
import { SourceView } from "./source-view.js";
import { openTerminal } from "./terminal-view.js";
import { TraceView } from "./trace-view.js";

/** The files of `examples/` that can run here, by name. The build fills it in. */
declare const EXAMPLES: Record<string, string>;

const OPENING = "hidden-prompt.ts";
const TYPING_PAUSE_MS = 120;

const menu = byId<HTMLSelectElement>("examples");
const source = new SourceView({ edit: onEdit, move: markMacro });
const expansion = new ExpansionView();
const views = { terminal: openTerminal(), trace: new TraceView() };
const obstacle = isolate();
// After that, since it may reload the page.
const compiler = obstacle.then(() => new Compiler());

/** What the editor's text compiles to. It is absent between an edit and its result. */
let compiled: Compiled | undefined;
let typingTimer: number | undefined;
let run: Run | undefined;
/** The text that was last asked to run. Only that runs again without being asked. */
let approved: string | undefined;
/** Counts the times that the run was cleared, so that a late compilation starts nothing. */
let requests = 0;

async function compile(code: string): Promise<Compiled | undefined> {
  try {
    return await (await compiler).compile(code);
  } catch (error) {
    controls.showNotice((error as Error).message, true);
    return undefined;
  }
}

function markMacro(): void {
  const { cursor, text } = source;
  const reach = (end: number): number => (text[end] === ";" ? end + 1 : end);
  const macro = compiled?.output?.macros.findLast(
    ({ source }) => source.start <= cursor && cursor <= reach(source.end),
  );
  // Not from inside the editor's own update.
  queueMicrotask(() => {
    source.mark(macro?.source);
    expansion.mark(macro?.expansion);
  });
}

function onEdit(): void {
  const code = source.text;
  compiled = undefined;
  menu.value = Object.keys(EXAMPLES).find((name) => EXAMPLES[name] === code) ?? "";
  clearTimeout(typingTimer);
  typingTimer = window.setTimeout(async () => {
    const result = await compile(code);
    if (!result || code !== source.text) return;
    compiled = result;
    source.showDiagnostics(result.diagnostics);
    expansion.show(result.output?.expansion);
    markMacro();
  }, TYPING_PAUSE_MS);
}

function clearRun(): number {
  run?.discard();
  run = undefined;
  // Not `reset()`, which would overtake what the terminal has been given.
  views.terminal.write("\x1bc");
  views.trace.clear();
  controls.showCommand(controls.readSettings());
  controls.showStatus("Not running");
  return ++requests;
}

async function start(takesFocus: boolean): Promise<void> {
  const request = clearRun();
  const code = (approved = source.text);
  controls.showQuestion(code === EXAMPLES[OPENING]);
  if (takesFocus) views.terminal.focus();
  if (!compiled) controls.showStatus("Waiting for the compiler…");
  const [result, reason] = [await compile(code), await obstacle];
  if (request !== requests) return;
  if (reason || !result) return controls.showStatus("Cannot run here", "failed");
  if (result.output)
    return void (run = new Run(
      result.output.program,
      controls.readSettings(),
      views,
      controls.showState,
    ));
  views.terminal.write(result.report.replaceAll("\n", "\r\n"));
  controls.showStatus("The source has an error", "failed");
}

function open(code: string, settings?: Settings): void {
  if (settings) controls.writeSettings(settings);
  source.load(code);
  approved = undefined;
  controls.showQuestion(code === EXAMPLES[OPENING]);
  clearRun();
}

function notify(text: string, isProblem?: boolean): void {
  void obstacle.then((reason) => {
    const cause = `Programs cannot run here: they need cross-origin isolation, and ${reason}.`;
    controls.showNotice(reason ? `${cause} ${text}` : text, isProblem || reason !== undefined);
  });
}

async function followAddress(): Promise<void> {
  notify("");
  if (location.hash.length > 1) {
    try {
      const { code, ...settings } = await fromFragment(location.hash);
      open(code, settings);
      return notify("This program came from a link. Read it, then press Run if you trust it.");
    } catch (error) {
      notify(`This link is damaged: ${(error as Error).message}. Ask for it again.`, true);
      if (source.text) return;
    }
  }
  open(EXAMPLES[OPENING]!, { mode: "line", stdout: "terminal" });
  await start(document.activeElement === document.body);
}

async function share(): Promise<void> {
  try {
    history.replaceState(
      null,
      "",
      await toFragment({ code: source.text, ...controls.readSettings() }),
    );
  } catch (error) {
    return notify(`There is no link for this: ${(error as Error).message}.`, true);
  }
  try {
    await navigator.clipboard.writeText(location.href);
    notify("The link is copied. It holds the whole program, which is sent to no server.");
  } catch {
    notify("The link is in the address bar. It holds the whole program.");
  }
}

function runNow(): void {
  notify("");
  void start(true);
  byId("terminal").scrollIntoView({ block: "nearest" });
}

menu.append(...Object.keys(EXAMPLES).map((name) => new Option(name)));
menu.onchange = () => {
  history.replaceState(null, "", location.pathname + location.search);
  notify("");
  open(EXAMPLES[menu.value]!);
  void start(false);
};
byId("settings").onchange = () => source.text === approved && void start(false);
byId("run").onclick = runNow;
byId("stop").onclick = () => run?.stop();
byId("share").onclick = share;
byId("switch").onclick = () => {
  const mode = byId<HTMLButtonElement>("switch").value as Settings["mode"];
  controls.writeSettings({ ...controls.readSettings(), mode });
  runNow();
};
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  runNow();
});
addEventListener("hashchange", () => void followAddress());
void followAddress();
