import { type KeypadInput, MOST_KEYS, type Picture } from '../../admin/protocol';
import { el, svgUrl } from '../dom';
import type { Form } from '../form';
import { Keypad } from '../keypad';
import { oneAtATime } from '../one-at-a-time';
import './trial.css';

/** What has happened in a trial. Times are in milliseconds since it began. */
export interface TrialRun {
  keys: { input: KeypadInput; at: number }[];
  now: number;
}

export interface TrialOutcome extends Picture {
  caption: string;
  /** A line for each message that the node would have sent, oldest first. */
  sent: string[];
  /** When the glass will look different with no further key, if it ever will. */
  changesAt?: number;
}

/** How many of the latest messages are listed. */
const SENT_IN_VIEW = 3;
/** A small board must not be asked for pictures more often than this while no key is pressed. */
const SHORTEST_WAIT_MS = 100;
/** A timer can't hold a wait of more than 24 days, and a time-out may be longer. */
const LONGEST_WAIT_MS = 2 ** 31 - 1;

/**
 * The glass and keys on which a menu or a question is tried before it is deployed, in a column beside the form.
 * The runtime keeps nothing of a trial: each request holds its subject and every key so far.
 */
export class Trial<Subject> {
  private readonly image = el('img');
  private readonly caption = el('p', { class: 'lcd-hint', 'data-part': 'trial-caption' });
  private readonly sent = el('ol', { class: 'lcd-sent', 'data-part': 'sent', 'aria-live': 'polite' });
  readonly element = el(
    'aside',
    { class: 'lcd-trial' },
    el('div', { 'data-part': 'glass' }, this.image),
    new Keypad((input) => this.press(input)).element,
    this.caption,
    this.sent,
  );
  private subject: Subject | undefined;
  private keys: TrialRun['keys'] = [];
  private startedAt = 0;
  private timer: number | undefined;
  private readonly redraw = oneAtATime(
    () => this.draw(),
    (error) => this.fail(error),
  );

  constructor(
    private readonly form: Form,
    private readonly play: (subject: Subject, run: TrialRun) => Promise<TrialOutcome>,
  ) {
    form.root.classList.add('lcd-with-trial');
    const settings = el('div', {}, ...form.root.children);
    form.root.append(el('div', { class: 'lcd-trial-columns' }, settings, this.element));
  }

  /** Another subject starts a new trial. */
  follow(subject: Subject): void {
    if (JSON.stringify(subject) === JSON.stringify(this.subject)) return;
    this.subject = subject;
    this.startAgain();
  }

  startAgain(): void {
    this.forgetKeys();
    this.redraw();
  }

  private forgetKeys(): void {
    this.keys = [];
    this.startedAt = performance.now();
  }

  private press(input: KeypadInput): void {
    if (this.keys.length === MOST_KEYS) this.forgetKeys();
    this.keys.push({ input, at: performance.now() - this.startedAt });
    this.redraw();
  }

  private async draw(): Promise<void> {
    window.clearTimeout(this.timer);
    if (!this.subject || !this.form.isOpen) return;
    const now = performance.now() - this.startedAt;
    const outcome = await this.play(this.subject, { keys: this.keys, now });
    this.show(outcome);
    if (outcome.changesAt === undefined) return;
    const waitMs = Math.min(Math.max(outcome.changesAt - now, SHORTEST_WAIT_MS), LONGEST_WAIT_MS);
    this.timer = window.setTimeout(this.redraw, waitMs);
  }

  private show({ svg, lines, caption, sent }: TrialOutcome): void {
    if (this.image.src !== svgUrl(svg)) this.image.src = svgUrl(svg);
    this.image.alt = lines.join('\n');
    this.image.classList.remove('lcd-stale');
    this.caption.textContent = caption;
    const newestFirst = sent.slice(-SENT_IN_VIEW).reverse();
    // A screen reader reads the list out whenever it is replaced.
    if (newestFirst.join('') !== this.sent.textContent)
      this.sent.replaceChildren(...newestFirst.map((line) => el('li', {}, line)));
  }

  private fail(error: unknown): void {
    this.caption.textContent = this.form.explain(error).message;
    this.image.classList.add('lcd-stale');
    this.forgetKeys();
  }
}
