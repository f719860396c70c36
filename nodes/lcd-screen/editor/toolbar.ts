// The buttons above the glass, and the shortcuts that do the same.
import { el, partButton } from '../../editor/dom';
import type { Actions } from './actions';
import { WORDS } from './fields';
import { type GlassKeyboard, TYPING } from './glass-keyboard';
import type { Inspector } from './inspector';
import type { Page } from './page';

/** Font Awesome's names, which Node-RED brings along. */
const ICONS = {
  label: 'font',
  clock: 'clock-o',
  date: 'calendar',
  value: 'plus',
  duplicate: 'clone',
  delete: 'trash-o',
  undo: 'undo',
  redo: 'repeat',
};

type Tool = keyof typeof ICONS;

const isTextBox = (target: EventTarget | null): boolean =>
  target instanceof HTMLElement && target.matches('input:not(.lcd-glass-keys), textarea');

export class Toolbar {
  readonly root = el('div', { class: 'lcd-tool-row' });
  private readonly shapes = el('span', { class: 'lcd-shapes', 'data-part': 'shapes' });
  private readonly buttons = new Map<Tool, HTMLButtonElement>();
  private readonly tools: Record<Tool, () => void>;

  constructor(
    private readonly page: Page,
    actions: Actions,
    private readonly keyboard: GlassKeyboard,
    inspector: Inspector,
  ) {
    const { design } = page;
    this.tools = {
      label: () => actions.addLabel(TYPING) && keyboard.edit({ replacing: true }),
      clock: () => actions.addClock(),
      date: () => actions.addDate(),
      value: () => actions.addValue() && inspector.focusTopic(),
      duplicate: () => actions.duplicate(),
      delete: () => design.remove(),
      undo: () => design.history.undo(),
      redo: () => design.history.redo(),
    };
    const group = (tools: Tool[], hasWords: boolean) =>
      el('span', { class: 'lcd-tools' }, ...tools.map((tool) => this.createButton(tool, hasWords)));
    this.root.append(
      group(['label', 'clock', 'date', 'value'], true),
      this.shapes,
      group(['duplicate', 'delete'], false),
      group(['undo', 'redo'], false),
    );
  }

  /** Makes the shortcuts work anywhere in `host`, but for its text boxes, which have an undo of their own. */
  listenOn(host: HTMLElement): void {
    host.addEventListener('keydown', (event) => {
      if (!(event.ctrlKey || event.metaKey) || event.altKey || isTextBox(event.target)) return;
      const shortcuts: Partial<Record<string, Tool>> = {
        z: event.shiftKey ? 'redo' : 'undo',
        y: 'redo',
        d: 'duplicate',
      };
      const tool = shortcuts[event.key.toLowerCase()];
      if (!tool) return;
      event.preventDefault();
      // Node-RED has the same shortcuts for the flow behind the form.
      event.stopPropagation();
      this.use(tool);
    });
  }

  draw(): void {
    const { design, picture } = this.page;
    const hasField = design.field !== undefined;
    const usable: Partial<Record<Tool, boolean>> = {
      duplicate: hasField,
      delete: hasField,
      undo: design.history.canUndo,
      redo: design.history.canRedo,
    };
    for (const [tool, button] of this.buttons) button.disabled = usable[tool] === false;
    if (!picture) return;
    const { shapes, slots } = picture;
    this.shapes.textContent = WORDS.text('shapes.count', { shapes, slots });
    this.shapes.title = WORDS.text('shapes.about', { slots });
    this.shapes.classList.toggle('lcd-too-many', shapes > slots);
  }

  private use(tool: Tool): void {
    // The glass takes the focus, so that the arrow keys move what has just been added.
    this.keyboard.focus();
    this.tools[tool]();
  }

  private createButton(tool: Tool, hasWords: boolean): HTMLButtonElement {
    const button = partButton(tool, hasWords ? ` ${WORDS.text(`tool.${tool}.label`)}` : '', 'chip');
    button.prepend(el('i', { class: `fa fa-${ICONS[tool]}`, 'aria-hidden': 'true' }));
    button.title = WORDS.text(`tool.${tool}.about`);
    if (!hasWords) button.ariaLabel = button.title;
    button.addEventListener('click', () => this.use(tool));
    this.buttons.set(tool, button);
    return button;
  }
}
