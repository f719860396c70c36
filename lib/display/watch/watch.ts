import type { Cancel, Clock } from '../../base/clock';
import type { Light } from '../../base/light';
import { throttle } from '../../base/throttle';
import { frameToJson } from '../../screen/frame-json';
import type { Display } from '../display';
import { svgOf } from '../snapshot';
import { watchCountdowns } from './countdowns';
import type { WatchSettings } from './watch-settings';

const SHORTEST_GAP_MS = 100;

export interface WatchMessage {
  payload: unknown;
  topic?: string;
}

/** A white light has no colour to tell. */
function colourProperty(light: Light): { color?: string } {
  if (!light || light.every((level) => level === 0xff)) return {};
  return { color: `#${Buffer.from(light).toString('hex')}` };
}

/** Each gives `undefined` while there is nothing to tell yet. None gives away a masked text. */
const PAYLOADS = {
  screen(display: Display): object | undefined {
    if (!display.hasShown) return undefined;
    const { lines, light, brightness, cursor, page } = display.publicSnapshot();
    const dimmed = light && brightness < 100 ? { brightness } : {};
    return { lines, backlight: light !== undefined, ...colourProperty(light), ...dimmed, cursor, page };
  },
  image(display: Display): string | undefined {
    if (!display.hasShown) return undefined;
    return `data:image/svg+xml;base64,${Buffer.from(svgOf(display.publicSnapshot())).toString('base64')}`;
  },
  frame(display: Display): object | undefined {
    return display.hasShown ? frameToJson(display.publicFrame()) : undefined;
  },
  state({ status: { state, reason = '' } }: Display): object | undefined {
    return state === 'connecting' ? undefined : { online: state === 'online', reason };
  },
};

/** Sends a state at the start and then on each change. With `repeatSeconds`, also after that long with no change. */
function watchState(
  display: Display,
  event: keyof typeof PAYLOADS,
  repeatSeconds: number | undefined,
  clock: Clock,
  send: (message: WatchMessage) => void,
): Cancel {
  let last: string | undefined;
  let cancelRepeat: Cancel | undefined;
  const sender = throttle(clock, SHORTEST_GAP_MS, () => {
    const payload = PAYLOADS[event](display);
    const text = JSON.stringify(payload) as string | undefined;
    if (text === undefined || text === last) return;
    last = text;
    cancelRepeat?.();
    if (repeatSeconds) cancelRepeat = clock.after(repeatSeconds * 1000, repeat);
    send({ payload });
  });
  function repeat(): void {
    last = undefined;
    sender.ask();
  }
  const stopListening = display.on(event === 'state' ? 'status' : 'frame', sender.ask);
  // The first message waits a moment, as the nodes that it is wired to may not be running yet.
  const cancelFirst = clock.after(0, sender.ask);
  return () => {
    stopListening();
    cancelFirst();
    cancelRepeat?.();
    sender.cancel();
  };
}

/** Sends what the settings of the `lcd-watch` node with this `id` ask for. */
export function watch(
  display: Display,
  { event = 'screen', ...settings }: WatchSettings,
  { id, clock }: { id: string; clock: Clock },
  send: (message: WatchMessage) => void,
): Cancel {
  if (event === 'countdown') {
    return watchCountdowns(display, id, clock, ({ topic }) =>
      send({ payload: topic ?? '', ...(typeof topic === 'string' && { topic }) }),
    );
  }
  if (event !== 'buttons') return watchState(display, event, settings.repeatSeconds, clock, send);
  return display.on('key', ({ key: button, pressed }, isUsed) => {
    if (isUsed && settings.onlyUnused) return;
    const isWanted = (settings.button ?? button) === button && (settings.pressed ?? pressed) === pressed;
    if (isWanted) send({ payload: { button, pressed } });
  });
}
