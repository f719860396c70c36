import { setting } from '../../base/setting';
import { anything, flag } from '../../base/values';
import { arrowsFor } from '../layout/list';
import { itemKind } from './item-kind';

export const submenu = itemKind({
  icon: 'folder-o',
  hasItems: true,
  settings: { items: setting(anything, { control: 'custom' }), locked: setting(flag, { default: false }) },
  make: ({ items, locked }, { readItems, display }) => ({
    submenu: { items: readItems(items), isLocked: locked },
    row: () => ({ value: arrowsFor(display.rom).submenu, isSign: true }),
  }),
});
