/** The keys that are pressed and let go again. */
const BUTTON_KEYS = ['up', 'down', 'left', 'right', 'select', 'back'] as const;
/** One click of an encoder, clockwise or counterclockwise. It is a press that has no release. */
const CLICK_KEYS = ['cw', 'ccw'] as const;
export const KEYS = [...BUTTON_KEYS, ...CLICK_KEYS] as const;

export type ButtonKey = (typeof BUTTON_KEYS)[number];
export type ClickKey = (typeof CLICK_KEYS)[number];
export type Key = ButtonKey | ClickKey;

/** The contacts that a display's `keys` setting can give a pin. */
export const KEY_CONTACTS = [...BUTTON_KEYS, 'encoderA', 'encoderB'] as const;
export type KeyContact = (typeof KEY_CONTACTS)[number];

/** How many edges an encoder's two contacts make between one click and the next. */
export const ENCODER_EDGES = [4, 2, 1] as const;
export type EncoderEdges = (typeof ENCODER_EDGES)[number];

export interface KeyEvent {
  key: Key;
  pressed: boolean;
  /**
   * When it happened, in milliseconds of `Clock.now()`. That can be well before it is heard of, because another
   * node may have held the event loop.
   */
  at: number;
  /** Nobody let go: the key was down when its contact could no longer be read. */
  isLost?: boolean;
}

export const isClick = (key: Key): key is ClickKey => key === 'cw' || key === 'ccw';
