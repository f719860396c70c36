// What can be done to the selected item, as buttons above the tree and as keys within it.
import { button, el } from '../../editor/dom';
import type { DraftMenu, Move } from './draft-menu';
import { WORDS } from './item-forms';
import { icon } from './tree-rows';

interface Tool {
  name: string;
  icon: string;
  shortcuts: readonly string[];
  isPossible(menu: DraftMenu): unknown;
  use(menu: DraftMenu): void;
}

const moveTool = (move: Move, icon: string, arrow: string): Tool => ({
  name: move,
  icon,
  shortcuts: [`shift+${arrow}`],
  isPossible: (menu) => menu.placeFor(move),
  use: (menu) => menu.move(move),
});

const TOOLS: readonly Tool[] = [
  moveTool('up', 'arrow-up', 'arrowup'),
  moveTool('down', 'arrow-down', 'arrowdown'),
  moveTool('out', 'outdent', 'arrowleft'),
  moveTool('in', 'indent', 'arrowright'),
  {
    name: 'duplicate',
    icon: 'clone',
    shortcuts: ['ctrl+d'],
    isPossible: (menu) => menu.selected,
    use: (menu) => menu.duplicate(),
  },
  {
    name: 'delete',
    icon: 'trash',
    shortcuts: ['delete', 'backspace'],
    isPossible: (menu) => menu.selected,
    use: (menu) => menu.delete(),
  },
  {
    name: 'undo',
    icon: 'undo',
    shortcuts: [],
    isPossible: ({ history }) => history.canUndo,
    use: ({ history }) => history.undo(),
  },
  {
    name: 'redo',
    icon: 'repeat',
    shortcuts: [],
    isPossible: ({ history }) => history.canRedo,
    use: ({ history }) => history.redo(),
  },
];

/** Such as `ctrl+d`. A Mac's command key counts as Ctrl. */
export const shortcutOf = ({ ctrlKey, metaKey, altKey, shiftKey, key }: KeyboardEvent): string =>
  `${ctrlKey || metaKey ? 'ctrl+' : ''}${altKey ? 'alt+' : ''}${shiftKey ? 'shift+' : ''}${key.toLowerCase()}`;

export class TreeTools {
  readonly element = el('div', { class: 'lcd-tree-tools', role: 'toolbar' });
  private readonly buttons = new Map<Tool, HTMLButtonElement>();

  /** `afterUse` takes the focus back to the tree, as the button may have just been disabled. */
  constructor(
    private readonly menu: DraftMenu,
    private readonly afterUse: () => void,
  ) {
    for (const tool of TOOLS) {
      const control = button(icon(tool.icon), () => this.use(tool), WORDS.text(`tool.${tool.name}`));
      control.dataset.tool = tool.name;
      this.buttons.set(tool, this.element.appendChild(control));
    }
  }

  draw(): void {
    for (const [tool, control] of this.buttons) control.disabled = !tool.isPossible(this.menu);
  }

  /** Gives false if no tool has this shortcut. */
  takeShortcut(shortcut: string): boolean {
    const tool = TOOLS.find(({ shortcuts }) => shortcuts.includes(shortcut));
    if (tool) this.use(tool);
    return tool !== undefined;
  }

  private use(tool: Tool): void {
    tool.use(this.menu);
    this.afterUse();
  }
}
