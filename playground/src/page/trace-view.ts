import { counted, type TraceEvent } from "../../../src/trace/tracer.js";
import type { Waiting } from "../shared/messages.js";
import { byId, element } from "./dom.js";

const MOST_ROWS = 200;
const DRAW_MS = 50;
/** In a flood every row is new, and drawing them would take most of the time. */
const FLOOD_DRAW_MS = 400;

type Row = [event: Omit<TraceEvent, "sent">, waiting: Waiting];

function draw([{ kind, text, caller, reason }, waiting]: Row): HTMLElement {
  const why = kind === "write" ? [element("span", "reason", reason ?? "past the buffer")] : [];
  return element(
    "tr",
    kind,
    element("td", "place", caller ? `${caller.position.split(":")[0]} ${caller.macro ?? ""}` : ""),
    element("td", "call", text, " ", ...why),
    element("td", waiting.size > 0 ? "count waits" : "count", String(waiting.size)),
  );
}

/** The last events of a run, and what stdout's buffer holds now. */
export class TraceView {
  private undrawn: Row[] = [];
  private waiting: Waiting | undefined = undefined;
  private totals = { events: 0, writes: 0, reads: 0 };
  private timer: number | undefined = undefined;

  clear(): void {
    this.undrawn = [];
    this.waiting = undefined;
    this.totals = { events: 0, writes: 0, reads: 0 };
    byId("events").replaceChildren();
    this.draw();
  }

  add(event: Row[0], waiting: Waiting): void {
    this.totals.events++;
    if (event.kind === "write") this.totals.writes++;
    if (event.kind === "read") this.totals.reads++;
    this.waiting = waiting;
    if (this.undrawn.push([event, waiting]) > MOST_ROWS) this.undrawn.shift();
    const delay = this.totals.events > MOST_ROWS ? FLOOD_DRAW_MS : DRAW_MS;
    this.timer ??= window.setTimeout(() => this.draw(), delay);
  }

  private draw(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    const rows = byId("events");
    const scroller = byId("trace");
    const isAtEnd = scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < 40;
    rows.append(...this.undrawn.splice(0).map(draw));
    while (rows.childElementCount > MOST_ROWS) rows.firstElementChild!.remove();
    if (isAtEnd) scroller.scrollTop = scroller.scrollHeight;

    const { events, writes, reads } = this.totals;
    const cut = events > MOST_ROWS ? `; the last ${MOST_ROWS} events` : "";
    byId("totals").textContent = `${counted(writes, "write")}, ${counted(reads, "read")}${cut}`;
    const { size = 0, quoted = "" } = this.waiting ?? {};
    byId("buffer").classList.toggle("waits", size > 0);
    byId("buffer").replaceChildren(
      ...(size > 0
        ? [`${counted(size, "byte")} waiting in stdout's buffer: `, element("code", "", quoted)]
        : ["stdout's buffer is empty"]),
    );
  }
}
