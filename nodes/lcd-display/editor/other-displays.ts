// What the other displays in the editor use, whether they are deployed or not.
import { worded } from '../../../lib/base/phrase';
import { claimsOf, keyClaimsOf } from '../../../lib/settings/claims';
import type { DisplaySettings } from '../../../lib/settings/display';
import { allDisplays, isEnabled, settingsOf } from '../../editor/displays';
import type { EditorNode } from '../../editor/red';

export interface OtherDisplay {
  label: string;
  settings: DisplaySettings;
}

/** The enabled displays, apart from `self`, whose settings have no fault. */
export const otherDisplays = (self?: EditorNode): OtherDisplay[] =>
  allDisplays()
    .filter((other) => other.id !== self?.id && isEnabled(other))
    .flatMap((other) => {
      const settings = settingsOf(other);
      return settings ? [{ label: other._def.label.call(other), settings }] : [];
    });

/** The pins and addresses that other displays take, each with the label of its display. */
export const claimsOfOthers = (self?: EditorNode): Map<string, string> =>
  new Map(
    otherDisplays(self).flatMap(({ label, settings }) =>
      [...claimsOf(settings), ...keyClaimsOf(settings)].map((claim) => [worded(claim), label] as const),
    ),
  );
