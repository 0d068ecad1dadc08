// The playground's entry point. Each thread has a folder: `page`, `compiler` (a worker) and `program`
// (a worker for each run, on the browser's `Host` in program/host.ts). `shared` has their messages.
//
// Keys and output pass through two queues of fixed size in shared memory. A read waits on the first,
// and a program that prints faster than the terminal draws waits on the second.
import type { Compiled, Settings } from "../shared/messages.js";
import { Compiler } from "./compiler.js";
import * as controls from "./controls.js";
import { byId } from "./dom.js";
import { Drafts, readPlace, savePlace, type Place } from "./drafts.js";
import {
  exampleNamed,
  examples,
  HIDDEN_PROMPT,
  isStillLike,
  OPENING,
  type Example,
} from "./examples.js";
import { ExpansionView } from "./expansion-view.js";
import { isBrowsingByKey, watchFocus } from "./focus.js";
import { isolate } from "./isolation.js";
import { Keyboard } from "./keyboard.js";
import { fromFragment, toFragment, type Linked } from "./link.js";
import { Run } from "./run.js";
import { SourceView } from "./source-view.js";
import { openTerminal } from "./terminal-view.js";
import { TraceView } from "./trace-view.js";

const TYPING_PAUSE_MS = 120;
const CTRL_D = "\x04";
const NOT_STORED = "This browser does not store your edits. Use Copy link to keep them.";
const FROM_A_LINK = "This program came from a link. Read it, then press Run if you trust it.";

const menu = byId<HTMLSelectElement>("examples");
const source = new SourceView({ edit: onEdit, move: markMacro });
const expansion = new ExpansionView();
const views = { terminal: openTerminal(), trace: new TraceView() };
const drafts = new Drafts();
const obstacle = isolate();
// After that, since it may reload the page.
const compiler = obstacle.then(() => new Compiler());

/** What the editor's text compiles to. It is absent between an edit and its result. */
let compiled: Compiled | undefined;
let isLoading = false;
let typingTimer: number | undefined;
let run: Run | undefined;
let keyboard: Keyboard | undefined;
/** The program in the editor. Each edit makes a new object. It has a `key` if it is a draft. */
let opened: { origin: string; code: string; key?: string } = { origin: "", code: "" };
/** Whether the open program was asked to run. Only then does it run again without being asked. */
let isApproved = false;
/** Counts the times that the run was cleared, so that a late compilation starts nothing. */
let requests = 0;

async function compile(code: string): Promise<Compiled | undefined> {
  try {
    return await (await compiler).compile(code);
  } catch (error) {
    controls.showProblem("compiler", (error as Error).message);
    expansion.showFailure();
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

/** Takes a link out of the address, where a reload would find it. */
function forgetLink(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

/** The example that the editor's text is, or is still an edit of. */
function currentExample(): Example | undefined {
  const example = exampleNamed(opened.origin);
  return example && isStillLike(example, opened.code) ? example : undefined;
}

/** Lists the drafts, selects the entry that has the editor's text, and warns of any that is not stored. */
function showDrafts(): void {
  const entry = opened.key ?? opened.origin;
  const listed = exampleNamed(entry) ?? drafts.get(entry);
  controls.showMenu(drafts.list(), listed?.code === opened.code ? entry : "");
  if (drafts.areStored) controls.clearNotices("storage");
  else controls.showProblem("storage", NOT_STORED);
}

function rememberPlace(): void {
  const { key, origin, code } = opened;
  const shown = key === undefined ? undefined : { origin, code };
  savePlace({ entry: key ?? origin, shown, ...controls.readSettings() });
}

function keepEdit(): void {
  const { origin } = opened;
  const code = source.text;
  if (code === opened.code) return;
  const key = drafts.saveEdit(opened, { origin, code, ...controls.readSettings() });
  opened = { origin, code, key };
  forgetLink();
  rememberPlace();
  showDrafts();
  controls.clearNotices("copied link");
  const example = currentExample();
  controls.showSample(example?.sample);
  // After a smaller edit the question stays until the next run, or the page would jump under the typing.
  if (!example) controls.showQuestion(false);
}

function keepSettings(): void {
  drafts.saveSettings(opened, controls.readSettings());
  rememberPlace();
  showDrafts();
  controls.clearNotices("copied link");
  if (location.hash) putLinkInAddress().catch(forgetLink);
}

async function putLinkInAddress(): Promise<void> {
  const packed = opened;
  const from = currentExample()?.name;
  const fragment = await toFragment({ code: packed.code, ...controls.readSettings() }, from);
  // After an edit in the meantime, a reload would open the older text.
  if (packed === opened) history.replaceState(null, "", fragment);
}

function onSettingsChange(): void {
  keepSettings();
  if (isApproved) {
    void start(!isBrowsingByKey());
    return;
  }
  clearRun();
  showQuestion();
  // The notice about a link says so already.
  if (!location.hash) controls.showStatus("Not running. Press Run");
}

function stop(): void {
  if (run) return run.stop();
  if (!keyboard?.isOpen) return;
  clearRun();
  controls.showState("stopped");
}

function onEdit(): void {
  const code = source.text;
  compiled = undefined;
  if (!isLoading) keepEdit();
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
  keyboard?.close();
  // Not `reset()`, which would overtake what the terminal has been given.
  views.terminal.write("\x1bc");
  views.trace.clear();
  controls.showCommand(controls.readSettings());
  controls.showStatus("Not running");
  return ++requests;
}

async function start(takesFocus: boolean): Promise<void> {
  const request = clearRun();
  const code = source.text;
  isApproved = true;
  const keys = (keyboard = new Keyboard(views.terminal, () => (run ? run.interrupt() : stop())));
  showQuestion();
  if (takesFocus) views.terminal.focus();
  if (!compiled) controls.showState("compiling");
  const result = await compile(code);
  const reason = await obstacle;
  if (request !== requests) return;
  if (result?.output && !reason) {
    run = new Run(result.output.program, controls.readSettings(), views, keys, controls.showState);
    return;
  }
  keys.close();
  if (reason || !result) return controls.showStatus("Cannot run here", "failed");
  views.terminal.write(result.report);
  controls.showStatus("The source has an error", "failed");
}

function showQuestion(): void {
  controls.showQuestion(opened.code === exampleNamed(HIDDEN_PROMPT)!.code);
}

/** `origin` is the name of an example, or "link". `key` is that of a draft. */
function open({ code, mode, stdout }: Linked, origin: string, key?: string): void {
  controls.writeSettings({ mode, stdout });
  isLoading = true;
  source.load(code);
  isLoading = false;
  opened = { origin, code: source.text, ...(key && { key }) };
  isApproved = false;
  expansion.clear();
  showDrafts();
  controls.showSample(currentExample()?.sample);
  showQuestion();
  clearRun();
}

/**
 * Opens an entry of the menu, as it was at `place` if that is given, and returns whether it exists.
 * A draft waits for Run, since it may have begun as a link.
 */
function choose(entry: string, takesFocus: boolean, place?: Place): boolean {
  const example = exampleNamed(entry);
  const draft = place?.shown ? { ...place, ...place.shown } : drafts.get(entry);
  if (example) {
    open({ ...example, ...place }, entry);
    void start(takesFocus);
  } else if (draft) {
    open({ ...draft, ...place }, draft.origin, entry);
    controls.showStatus("Your edit is back. Press Run");
  } else return false;
  rememberPlace();
  return true;
}

function pick(entry: string): void {
  forgetLink();
  controls.clearNotices("opened link", "copied link");
  if (!choose(entry, !isBrowsingByKey())) showDrafts();
}

/** Runs the program from its start, and types the example's sample input. */
function typeSample(): void {
  const { lines, endsInput } = currentExample()!.sample!;
  runNow();
  keyboard!.type(`${lines.join("\r")}\r${endsInput ? CTRL_D : ""}`);
}

async function followAddress(): Promise<void> {
  controls.clearNotices("opened link", "copied link");
  if (location.hash.length > 1) {
    try {
      const linked = await fromFragment(location.hash);
      open(linked, exampleNamed(linked.from)?.name ?? "link");
      return controls.showNotice("opened link", FROM_A_LINK);
    } catch (error) {
      const { message } = error as Error;
      controls.showProblem("opened link", `This link is damaged: ${message}. Ask for it again.`);
      if (source.text) return;
    }
  }
  const place = readPlace();
  const takesFocus = document.activeElement === document.body;
  if (place && choose(place.entry, takesFocus, place)) return;
  choose(drafts.list()[0]?.key ?? OPENING, takesFocus);
}

async function share(): Promise<void> {
  const shared = opened;
  controls.clearNotices("opened link");
  try {
    await putLinkInAddress();
  } catch (error) {
    const { message } = error as Error;
    return controls.showProblem("copied link", `There is no link for this: ${message}.`);
  }
  if (shared !== opened) return;
  let notice = "The link is copied. It holds the whole program, which is sent to no server.";
  try {
    await navigator.clipboard.writeText(location.href);
  } catch {
    notice = "The link is in the address bar. It holds the whole program.";
  }
  if (shared === opened) controls.showNotice("copied link", notice);
}

function runNow(): void {
  controls.clearNotices("opened link", "copied link");
  void start(true);
  byId("terminal").scrollIntoView({ block: "nearest" });
}

byId("files").append(...examples.map(({ name }) => new Option(name)));
menu.onchange = () => pick(menu.value);
byId("settings").onchange = onSettingsChange;
byId("surprise-me").onclick = () => pick(HIDDEN_PROMPT);
byId("type-sample").onclick = typeSample;
byId("run").onclick = runNow;
byId("stop").onclick = stop;
byId("share").onclick = share;
byId("switch").onclick = () => {
  const mode = byId<HTMLButtonElement>("switch").value as Settings["mode"];
  controls.writeSettings({ ...controls.readSettings(), mode });
  keepSettings();
  runNow();
};
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  runNow();
});
watchFocus(views.terminal, () => keyboard?.isOpen ?? false);
addEventListener("hashchange", followAddress);
// Another tab has saved an edit.
addEventListener("storage", showDrafts);
void obstacle.then((reason) => {
  if (!reason) return;
  const text = `Programs cannot run here: they need cross-origin isolation, and ${reason}.`;
  controls.showProblem("isolation", text);
});
void followAddress();
