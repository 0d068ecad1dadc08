// The refactorings that replace one macro call, or all in the file, with the expansion.
import type { Source } from "../../transform/analyze/source.js";
import type { MacroCall } from "../../transform/analyze/call.js";
import type { Range } from "../../transform/text.js";
import { readableEdits } from "../../transform/transform.js";
import { action, siteAt, type Action } from "./action.js";

export function expandActions(source: Source, range: Range): Action[] {
  const site = siteAt(source, range);
  const call = source.calls.find(({ node }) => node === site?.node);
  if (!call) return [];
  const expand = (id: string, title: string, calls: MacroCall[]): Action =>
    action(id, title, () => readableEdits(source, { chosen: calls, plain: true }));
  const one = expand("expand", `Expand ${call.macro.name}!`, [call]);
  if (source.calls.length < source.sites.length) return [one];
  return [one, expand("expand-all", "Expand all macros in this file", source.calls)];
}
