import type { Compiled, Settings } from "../shared/messages.js";
import { Compiler } from "./compiler.js";
import * as controls from "./controls.js";
import { byId } from "./dom.js";
import { keyToSaveUnder, listDrafts, readPlace, saveDraft, savePlace } from "./drafts.js";
import { exampleNamed, examples, HIDDEN_PROMPT, OPENING } from "./examples.js";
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

const menu = byId<HTMLSelectElement>("examples");
const source = new SourceView({ edit: onEdit, move: markMacro });
const expansion = new ExpansionView();
const views = { terminal: openTerminal(), trace: new TraceView() };
const obstacle = isolate();
// After that, since it may reload the page.
const compiler = obstacle.then(() => new Compiler());

/** What the editor's text compiles to. It is absent between an edit and its result. */
let compiled: Compiled | undefined;
let isLoading = false;
let typingTimer: number | undefined;
let run: Run | undefined;
let keyboard: Keyboard | undefined;
/** What the editor was filled with, or last stored. It has a `key` once it is a draft, as at the first edit. */
let opened: { origin: string; code: string; key?: string } = { origin: "", code: "" };
/** Whether the open program was asked to run. Only then does it run again without being asked. */
let isApproved = false;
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

/** Takes a link out of the address, where a reload would find it. */
function forgetLink(): void {
  if (location.hash) history.replaceState(null, "", location.pathname + location.search);
}

/** Stores the text and the settings, if the reader has edited the text. */
function keepDraft(): void {
  const code = source.text;
  if (!opened.key && code === opened.code) return;
  const key = keyToSaveUnder(opened.key, opened.code);
  if (saveDraft({ key, origin: opened.origin, code, ...controls.readSettings() })) {
    opened = { ...opened, code, key };
    forgetLink();
    rememberPlace();
  } else notify("This browser does not store your edits. Use Copy link to keep them.", true);
  controls.showMenu(listDrafts(), key);
}

function rememberPlace(): void {
  savePlace({ entry: opened.key ?? opened.origin, ...controls.readSettings() });
}

async function putLinkInAddress(): Promise<void> {
  const from = exampleNamed(opened.origin)?.name;
  history.replaceState(
    null,
    "",
    await toFragment({ code: source.text, ...controls.readSettings() }, from),
  );
}

function onSettingsChange(): void {
  keepDraft();
  rememberPlace();
  if (location.hash) putLinkInAddress().catch(forgetLink);
  if (isApproved) {
    void start(!isBrowsingByKey());
    return;
  }
  clearRun();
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
  if (!isLoading) keepDraft();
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
  showQuestionFor(code);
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

function showQuestionFor(code: string): void {
  controls.showQuestion(code === exampleNamed(HIDDEN_PROMPT)!.code);
}

/** `origin` is the name of an example, or "link". `key` is that of a draft. */
function open({ code, mode, stdout }: Linked, origin: string, key?: string): void {
  controls.writeSettings({ mode, stdout });
  isLoading = true;
  source.load(code);
  isLoading = false;
  opened = { origin, code: source.text, ...(key && { key }) };
  isApproved = false;
  expansion.scrollToTop();
  controls.showMenu(listDrafts(), key ?? (exampleNamed(origin)?.code === code ? origin : ""));
  controls.showSample(exampleNamed(origin)?.sample);
  showQuestionFor(code);
  clearRun();
}

/** Opens an entry of the menu. A draft waits for Run, since it may have begun as a link. */
function choose(entry: string, takesFocus: boolean, settings?: Settings): void {
  const example = exampleNamed(entry);
  const draft = listDrafts().find(({ key }) => key === entry);
  if (example) {
    open({ ...example, ...settings }, entry);
    void start(takesFocus);
  } else if (draft) {
    open(draft, draft.origin, draft.key);
    controls.showStatus("Your edit is back. Press Run");
  } else return controls.showMenu(listDrafts(), opened.key ?? opened.origin);
  rememberPlace();
}

function pick(entry: string): void {
  forgetLink();
  notify("");
  choose(entry, !isBrowsingByKey());
}

/** Runs the program from its start, and types the example's sample input. */
function typeSample(): void {
  const { lines, endsInput } = exampleNamed(opened.origin)!.sample!;
  runNow();
  keyboard!.type(`${lines.join("\r")}\r${endsInput ? CTRL_D : ""}`);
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
      const linked = await fromFragment(location.hash);
      open(linked, exampleNamed(linked.from)?.name ?? "link");
      return notify("This program came from a link. Read it, then press Run if you trust it.");
    } catch (error) {
      notify(`This link is damaged: ${(error as Error).message}. Ask for it again.`, true);
      if (source.text) return;
    }
  }
  const place = readPlace();
  const drafts = listDrafts();
  const takesFocus = document.activeElement === document.body;
  const isThere =
    place && (exampleNamed(place.entry) ?? drafts.find(({ key }) => key === place.entry));
  if (isThere) choose(place.entry, takesFocus, place);
  else choose(drafts[0]?.key ?? OPENING, takesFocus);
}

async function share(): Promise<void> {
  try {
    await putLinkInAddress();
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
  rememberPlace();
  runNow();
};
addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  runNow();
});
watchFocus(views.terminal, () => keyboard?.isOpen ?? false);
addEventListener("hashchange", followAddress);
void followAddress();
