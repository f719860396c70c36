/**
 * Gives a function that starts `request`, or else has it run once more when the run that is under way has ended.
 * So fast typing can't swamp a small board, and replies can't come out of order. `request` should read what to
 * ask for as it starts. After its reply, `isOutdated` tells whether another run is due already.
 */
export function oneAtATime(
  request: (isOutdated: () => boolean) => Promise<void>,
  onFailure: (error: unknown) => void,
): () => void {
  let isUnderWay = false;
  let isDue = false;

  function start(): void {
    isDue = isUnderWay;
    if (isUnderWay) return;
    isUnderWay = true;
    void request(() => isDue)
      .catch(onFailure)
      .finally(() => {
        isUnderWay = false;
        if (isDue) start();
      });
  }

  return start;
}
