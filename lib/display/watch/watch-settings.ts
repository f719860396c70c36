import { KEYS } from '../../base/keys';
import { setting, settingIs } from '../../base/setting';
import { flag, oneOf, parseSettings, seconds, type Parsed, type Raw } from '../../base/values';

const watchesButtons = settingIs('event', 'buttons');

export const WATCH_SPEC = {
  event: setting(oneOf(['screen', 'image', 'frame', 'state', 'buttons', 'countdown']), { default: 'screen' }),
  button: setting(oneOf(KEYS), { shownWhen: watchesButtons }),
  pressed: setting(flag, { shownWhen: watchesButtons }),
  onlyUnused: setting(flag, { default: false, shownWhen: watchesButtons }),
  repeatSeconds: setting(seconds, {
    shownWhen: (values) => !settingIs('event', 'buttons', 'countdown')(values),
  }),
};

export type WatchSettings = Parsed<typeof WATCH_SPEC>;

export const parseWatch = (raw: Raw): WatchSettings => parseSettings(WATCH_SPEC, raw);
