// Switches on GPIO lines, read through the kernel's edge events. The lines' file joins Node's own event
// loop, so nothing runs and no thread is held until an edge comes.
import fs from 'node:fs';
import type * as Koffi from 'koffi';
import { codeOf } from './device';
import { requestLines, type RequestedLines } from './gpiochip-device';
import { loadKoffi } from './koffi';
import type { Delay, GpioEdge, GpioListener, GpioWatch, GpioWatchRequest } from './port';
import { CONSTANTS, Struct, STRUCTS } from './uapi';

const { gpio_v2_line_request: REQUEST, gpio_v2_line_config: CONFIG, gpio_v2_line_event: EVENT } = STRUCTS;

/** The longest queue that the kernel allows. Its default of 16 edges a line is only a few clicks of a knob. */
const QUEUE_LENGTH = 1024;
const LINE_FLAGS =
  CONSTANTS.GPIO_V2_LINE_FLAG_INPUT |
  CONSTANTS.GPIO_V2_LINE_FLAG_BIAS_PULL_UP |
  CONSTANTS.GPIO_V2_LINE_FLAG_EDGE_RISING |
  CONSTANTS.GPIO_V2_LINE_FLAG_EDGE_FALLING;

class GpiochipWatch implements GpioWatch {
  readonly initialLevels: number;
  private readonly bytes = new Uint8Array(QUEUE_LENGTH * EVENT.size);
  private readonly events = new DataView(this.bytes.buffer);
  private readonly poll: Koffi.node.PollHandle;
  /** Turns the kernel's timestamps, which are on the clock of `process.hrtime`, into the host's time. */
  private readonly clockOffset: number;
  private delivery: NodeJS.Immediate | undefined;
  /** The kernel numbers the edges of a request from 1, so a gap shows that some were dropped. */
  private lastNumber = 0;

  constructor(
    private readonly lines: RequestedLines,
    private readonly offsets: readonly number[],
    private readonly listener: GpioListener,
    delay: Delay,
  ) {
    this.initialLevels = this.read();
    const kernelTime = Number(process.hrtime.bigint()) / 1000;
    this.clockOffset = delay.now() - kernelTime;
    // Polling also makes the file non-blocking. Node.js doesn't run promise callbacks after one of koffi's,
    // so the listener is called from an immediate, which follows in the same round of the event loop.
    this.poll = loadKoffi().node.poll(lines.fd, { readable: true }, () => {
      this.delivery ??= setImmediate(() => this.deliver());
    });
  }

  read(): number {
    return this.lines.getLevels(2 ** this.offsets.length - 1);
  }

  close(): void {
    clearImmediate(this.delivery);
    this.poll.close();
    this.lines.close();
  }

  private deliver(): void {
    this.delivery = undefined;
    let length;
    try {
      length = fs.readSync(this.lines.fd, this.bytes, 0, this.bytes.length, null);
    } catch (cause) {
      if (codeOf(cause) === 'EAGAIN') return;
      const error = this.lines.explain(cause);
      this.close();
      this.listener.onError(error);
      return;
    }
    this.listener.onEdges(this.decode(length));
  }

  private decode(length: number): GpioEdge[] {
    const { events, clockOffset } = this;
    const numberAt = (start: number): number => events.getUint32(start + EVENT.seqno, true);
    const starts: number[] = [];
    for (let start = 0; start < length; start += EVENT.size) starts.push(start);
    // Each line has its own kernel thread, so the edges of two lines can be queued in the wrong order.
    // `| 0` keeps a difference right when the 32-bit numbers wrap round.
    if (starts.length > 1) starts.sort((a, b) => (numberAt(a) - numberAt(b)) | 0);
    return starts.map((start) => {
      const step = (numberAt(start) - this.lastNumber) | 0;
      if (step > 0) this.lastNumber = numberAt(start);
      return {
        index: this.offsets.indexOf(events.getUint32(start + EVENT.offset, true)),
        high: events.getUint32(start + EVENT.id, true) === CONSTANTS.GPIO_V2_LINE_EVENT_RISING_EDGE,
        time: Number(events.getBigUint64(start + EVENT.timestamp_ns, true)) / 1000 + clockOffset,
        lost: Math.max(step - 1, 0),
      };
    });
  }
}

export function watchGpiochip(
  { chip, lines }: GpioWatchRequest,
  listener: GpioListener,
  delay: Delay,
): GpioWatch {
  const request = new Struct(REQUEST);
  request.set(REQUEST.config + CONFIG.flags, LINE_FLAGS);
  request.set(REQUEST.event_buffer_size, QUEUE_LENGTH);
  const requested = requestLines(chip, lines, request);
  try {
    return new GpiochipWatch(requested, lines, listener, delay);
  } catch (error) {
    requested.close();
    throw error;
  }
}
