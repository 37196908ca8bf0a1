/** A browser may refuse either, and the picture is still there. */
const ignore = (): void => {};

function fillScreen(): void {
  if (!document.fullscreenElement)
    document.documentElement.requestFullscreen?.({ navigationUI: 'hide' }).catch(ignore);
}

function stayAwake(): void {
  if (!document.hidden) navigator.wakeLock?.request('screen').catch(ignore);
}

/** Goes full screen at once where the browser allows that, and else at a click, F or Enter. Keeps the screen on. */
export function fillScreenOnGesture(): void {
  fillScreen();
  addEventListener('click', fillScreen);
  addEventListener('keydown', ({ key, ctrlKey, metaKey }) => {
    if (['f', 'F', 'Enter'].includes(key) && !ctrlKey && !metaKey) fillScreen();
  });
  stayAwake();
  document.addEventListener('visibilitychange', stayAwake);
}
