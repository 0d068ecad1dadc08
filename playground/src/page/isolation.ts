const PATIENCE_MS = 10_000;

/**
 * A thread can block only on shared memory, which needs cross-origin isolation. Where the host
 * sets no headers, a service worker adds them, and the page loads once more.
 * Gives the reason if that cannot be done.
 */
export async function isolate(): Promise<string | undefined> {
  const hasReloaded = history.state === "reloaded";
  history.replaceState(null, "");
  if (globalThis.crossOriginIsolated) return undefined;
  if (!isSecureContext || location.protocol === "file:")
    return "this page is not served over HTTPS or from localhost";
  if (hasReloaded) return "this browser did not isolate the page";
  const giveUp = new Promise((_, reject) => setTimeout(reject, PATIENCE_MS));
  try {
    const { serviceWorker } = navigator;
    await Promise.race([
      giveUp,
      serviceWorker.register("coi-serviceworker.js").then(() => serviceWorker.ready),
    ]);
  } catch {
    return "this browser allows no service worker here, as in some private windows";
  }
  history.replaceState("reloaded", "");
  location.reload();
  return new Promise(() => {});
}
