// Runs updates so that a slow answer never overwrites a newer one.
const TYPING_PAUSE_MS = 200;

// An update awaits everything through `fresh`, which ends it once a later update has begun.
export function latestOnly(showTrouble) {
  let latest = 0;
  return async (update = () => {}, isTyping = false) => {
    const turn = ++latest;
    const fresh = async (promise) => {
      const value = await promise;
      if (turn !== latest) throw new Error("A later change took over.");
      return value;
    };
    try {
      if (isTyping) await fresh(new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MS)));
      await update(fresh);
    } catch (error) {
      if (turn === latest) showTrouble(error);
    }
  };
}
