const KEY = 'busker.stage';
/** After a reload, the page before may hold the number for a moment longer. */
const HANDOVER_MILLISECONDS = 1000;

/** Says whether the number was free. If so it is held until the page closes. */
function hold(number: number, options: LockOptions): Promise<boolean> {
  return new Promise((resolve, reject) => {
    navigator.locks
      .request(`${KEY}.${number}`, options, (lock) => {
        resolve(lock !== null);
        return lock && new Promise(() => {});
      })
      .catch((error: Error) => (options.signal?.aborted ? resolve(false) : reject(error)));
  });
}

/**
 * A number that no other stage in this browser has: the one from before a reload, or else the lowest that is free.
 * So a stage that is closed and opened again gets its projectors back.
 */
export async function claimStageNumber(): Promise<number> {
  try {
    const before = Number(sessionStorage.getItem(KEY));
    if (before && (await hold(before, { signal: AbortSignal.timeout(HANDOVER_MILLISECONDS) }))) return before;
    let number = 1;
    while (!(await hold(number, { ifAvailable: true }))) number++;
    sessionStorage.setItem(KEY, String(number));
    return number;
  } catch {
    // Locks or storage are forbidden here.
    return 1000 + Math.floor(Math.random() * 1e9);
  }
}
