// Tries a menu or a question with no display and no timer: it plays a list of keys from the start, and draws the result.
import { InputError } from '../base/errors';
import { isClick } from '../base/keys';
import type { Raw } from '../base/values';
import { KeyStack } from '../display/keys/key-stack';
import type { Snapshot } from '../display/snapshot';
import { allItems } from '../menu/item';
import type { Menu } from '../menu/menu';
import type { Outlet } from '../menu/outbox';
import { Asker, type Reply } from '../menu/questions/asker';
import { READING_MS } from '../menu/key-session';
import { QuestionQueue } from '../menu/questions/question-queue';
import { QuestionReader } from '../menu/questions/question-reader';
import { readMenu } from '../menu/read-menu';
import type { MenuMessage } from '../menu/value-sender';
import type { KeyCommand } from '../screen/commands';
import type { DisplaySettings } from '../settings/display';
import { PreviewScreen, START } from './preview-screen';

/** A key that is never released would repeat for as long as the trial says that it has lasted. */
const MOST_STEPS = 5000;
/** Each Info row and each list of options may read each message, and Node-RED waits meanwhile. */
const MOST_CHARACTERS_READ = 256 * 1024;
/** The real PIN never reaches the editor. */
const TRIAL_PIN = '0000';

export interface TimedKey {
  command: KeyCommand;
  at: number;
}

/** Times are in milliseconds since the trial began. */
export interface Trial {
  keys: readonly TimedKey[];
  now: number;
}

export interface TrialResult<Sent> {
  snapshot: Snapshot;
  isOpen: boolean;
  /** What the node would have sent, oldest first. */
  sent: Sent[];
  changesAt: number;
}

/** A stack of key sessions on a screen of its own, with a clock that moves only when it is told to. */
class Player<Sent> {
  readonly stack: KeyStack;
  readonly clock = { now: () => this.time, wallNow: () => Date.now() + this.time - this.trial.now };
  readonly outlet: Outlet<Sent> = {
    send: (message) => this.sent.push(message),
    saveNow: () => undefined,
    saveLater: () => undefined,
  };
  /** The play begins with the first key, so that nothing times out while the form is only being filled in. */
  time: number;
  private readonly screen: PreviewScreen;
  private readonly sent: Sent[] = [];
  private steps = 0;

  constructor(
    display: DisplaySettings,
    private readonly trial: Trial,
  ) {
    this.screen = new PreviewScreen(display);
    this.stack = new KeyStack(this.screen);
    this.time = Math.min(trial.keys[0]?.at ?? START, trial.now);
  }

  play(): TrialResult<Sent> {
    const { stack, screen, sent } = this;
    const { keys, now } = this.trial;
    for (const { command, at } of keys) {
      this.advanceTo(at);
      this.press(command);
    }
    this.advanceTo(now);
    const { snapshot, changesAt } = screen.draw(now);
    return { snapshot, isOpen: stack.isOpen, sent, changesAt: Math.min(changesAt, stack.dueAt) };
  }

  /** Only the sessions' own times are played through. What merely shows is worked out once, at the end. */
  private advanceTo(time: number): void {
    const { stack } = this;
    while (stack.actsAt <= time) {
      if (++this.steps > MOST_STEPS) throw new InputError('keys were held for too long', 'keys');
      stack.advance((this.time = Math.max(stack.actsAt, this.time)));
    }
    this.time = Math.max(time, this.time);
    if (stack.dueAt <= time) stack.advance(this.time);
  }

  private press(command: KeyCommand): void {
    const { stack, time: at } = this;
    if (command.kind === 'character') stack.type(command.character, at);
    if (command.kind !== 'key') return;
    const { key, pressed: given } = command;
    for (const pressed of given === undefined ? [true, false] : [given])
      if (pressed || !isClick(key)) stack.key({ key, pressed, at }, at);
  }
}

const untimedWithout = ({ keys }: Trial, node: Raw): Raw =>
  keys.length > 0 ? node : { ...node, timeoutSeconds: 0 };

export interface MenuTrial extends Trial {
  /** The item on which the marker starts, as for `Menu.pointAt`. */
  path: readonly number[];
  /** What the node has been sent before the first key. */
  messages?: readonly Raw[];
}

/** A message that the node would refuse changes nothing here either. Those past the limit are left out. */
function feed(menu: Menu, messages: readonly Raw[], now: number): void {
  const readers = allItems(menu.settings.items).filter((item) => item.feed ?? item.take).length;
  let characters = 0;
  for (const msg of messages) {
    characters += Math.max(readers, 1) * JSON.stringify(msg).length;
    if (characters > MOST_CHARACTERS_READ) return;
    try {
      menu.receive(msg, now);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
}

/** Throws `InputError` for a bad setting. */
export function tryMenu(node: Raw, display: DisplaySettings, trial: MenuTrial): TrialResult<MenuMessage> {
  const player = new Player<MenuMessage>(display, trial);
  const { stack, clock, outlet, time } = player;
  const menu = readMenu(untimedWithout(trial, node), display, { clock, outlet, pin: TRIAL_PIN });
  feed(menu, trial.messages ?? [], time);
  menu.pointAt(trial.path, time);
  stack.add(menu, 'bottom', time);
  return player.play();
}

/** Throws `InputError` for a bad setting or message. */
export function tryQuestion(node: Raw, display: DisplaySettings, msg: Raw, trial: Trial): TrialResult<Reply> {
  const player = new Player<Reply>(display, trial);
  const { stack, clock, outlet, time } = player;
  const reader = new QuestionReader(untimedWithout(trial, node), display, { clock });
  const [asker, queue] = [new Asker(outlet), new QuestionQueue(display)];
  // It has been on the form's glass for a while when the first key comes.
  const shownAt = trial.keys.length > 0 ? time - READING_MS : time;
  queue.join(asker, shownAt);
  queue.receive(asker, reader, { ...msg }, shownAt);
  stack.add(queue, 'top', time);
  return player.play();
}
