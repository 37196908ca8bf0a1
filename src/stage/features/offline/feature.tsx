/** Has the browser keep the built page, so that it opens with no network. Nothing here ever reloads the page. */
export function attach(): void {
  if (!import.meta.env.PROD) return;
  // A browser that refuses, as for a certificate it does not trust, still has the page for as long as it is open.
  navigator.serviceWorker?.register('./sw.js').catch(() => {});
}
