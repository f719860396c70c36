import { badSetting } from '../base/errors';
import { named, optionOf, phrase } from '../base/phrase';
import { setting, settingIs } from '../base/setting';
import type { Command, Switch } from '../screen/commands';
import type { DisplaySettings } from '../settings/display';
import {
  anything,
  between,
  fromWord,
  oneOf,
  quote,
  read,
  parseSettings,
  seconds,
  switchOf,
} from '../base/values';
import { frameCommand } from '../screen/frame-json';
import { parseColour } from './colour';
import { keyCommand, menuCommand } from './keys';
import { withMessageSettings, type PlainReaderFactory } from './reader';

// prettier-ignore
const ACTIONS = [
  'backlight', 'brightness', 'display', 'page', 'rotate', 'shift', 'key', 'menu', 'frame', 'test', 'reset', 'read',
] as const;
const isFrame = settingIs('action', 'frame');
const takesNoValue = settingIs('action', 'test', 'reset', 'read');

export const CONTROL_SPEC = {
  action: oneOf(ACTIONS),
  value: setting(anything, { shownWhen: (values) => !takesNoValue(values) && !isFrame(values) }),
  seconds: setting(seconds, { shownWhen: isFrame }),
};

const SWITCHES = 'on, off, toggle, true, false, 1 or 0';
const LONGEST_VALUE = 256;

const switchOrToggle = (word: string): Switch | undefined => (word === 'toggle' ? word : switchOf(word));
const SWITCH = fromWord(SWITCHES, switchOrToggle);
const PLAIN_LIGHT = fromWord(`${SWITCHES} (a colour needs an RGB panel)`, switchOrToggle);
const RGB_LIGHT = fromWord(
  `${SWITCHES}, a colour name or #rrggbb`,
  (word) => switchOrToggle(word) ?? parseColour(word),
);
const PAGE = fromWord('a page name, next or previous', (word) => word.normalize() || undefined);
const SHIFT = oneOf(['left', 'right', 'home']);

const BRIGHTNESS = between(0, 100);

function commandOf(
  action: (typeof ACTIONS)[number],
  given: unknown,
  display: DisplaySettings,
  frameSeconds?: number,
): Command {
  // MQTT, serial and exec nodes deliver words as buffers.
  const value = Buffer.isBuffer(given) && given.length <= LONGEST_VALUE ? given.toString() : given;
  switch (action) {
    case 'backlight':
      return { kind: action, to: read('value', display.hasColours ? RGB_LIGHT : PLAIN_LIGHT, value) };
    case 'brightness':
      return { kind: action, percent: read('value', BRIGHTNESS, value) };
    case 'key':
      return keyCommand(value);
    case 'menu':
      return menuCommand(value);
    case 'frame':
      return frameCommand(given, display.geometry, { seconds: frameSeconds, hasColours: display.hasColours });
    case 'display':
    case 'rotate':
      return { kind: action, to: read('value', SWITCH, value) };
    case 'page':
      return { kind: action, to: read('value', PAGE, value) };
    case 'shift':
      return { kind: action, to: read('value', SHIFT, value) };
    case 'read':
      if (display.readBack) return { kind: action };
      throw badSetting(
        'action',
        phrase`is ${optionOf('action', action, quote(action))}, which needs ${named('readBack')} on the display and a wired R/W`,
      );
    default:
      return { kind: action };
  }
}

export const controlReader: PlainReaderFactory = (node, display) => {
  const settings = parseSettings(CONTROL_SPEC, node);
  // Checked now, so that a bad value shows at deploy.
  if (settings.action && settings.value !== undefined) commandOf(settings.action, settings.value, display);
  return {
    settings,
    commandsOf(msg) {
      const {
        action,
        value = msg.payload,
        seconds: frameSeconds,
      } = withMessageSettings(CONTROL_SPEC, msg, settings);
      return [commandOf(action ?? read('action', CONTROL_SPEC.action, action), value, display, frameSeconds)];
    },
  };
};
