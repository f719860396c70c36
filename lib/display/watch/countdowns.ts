import type { Cancel, Clock } from '../../base/clock';
import type { CountdownEnd } from '../countdowns';
import type { Display } from '../display';

/** Tells `onEnd` once of each countdown that reaches 0, on any page. One that is replaced before then is not told. */
export function watchCountdowns(
  display: Display,
  watcherId: string,
  clock: Clock,
  onEnd: (end: CountdownEnd) => void,
): Cancel {
  const { countdowns } = display.retained;
  let cancelReport: Cancel | undefined;

  // It waits a moment, as at a start the nodes that the watcher is wired to may not be running yet.
  function reportSoon(): void {
    const ends = countdowns.recentEnds.filter(({ reportedBy }) => !reportedBy.has(watcherId));
    cancelReport?.();
    if (ends.length === 0) return;
    cancelReport = clock.after(0, () => {
      for (const end of ends) {
        end.reportedBy.add(watcherId);
        onEnd(end);
      }
    });
  }

  const stopListening = countdowns.events.on('end', reportSoon);
  reportSoon();
  return () => {
    stopListening();
    cancelReport?.();
  };
}
