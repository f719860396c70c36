// The mouse, pen or finger on the glass: selecting, moving, sizing, and dropping a value.
import type { Cell } from '../../../lib/design/new-field';
import type { PickedValue } from '../../../lib/design/value-path';
import type { Area } from '../../../lib/screen/area';
import { clamp } from '../../editor/dom';
import type { Actions } from './actions';
import { type Glass, keptOnGlass } from './fields';
import type { GlassKeyboard } from './glass-keyboard';
import type { Edge, GlassView } from './glass-view';
import type { Page } from './page';

interface Drag {
  from: Cell;
  area: Area;
  /** Without an edge, the whole field moves. */
  edge?: Edge;
}

function draggedArea({ from, area, edge }: Drag, to: Cell, glass: Glass): Area {
  const [down, right] = [to.top - from.top, to.left - from.left];
  if (edge === 'right') return { ...area, width: Math.max(to.left - area.left + 1, 1) };
  if (edge === 'bottom') return { ...area, height: Math.max(to.top - area.top + 1, 1) };
  if (edge === 'left') {
    const left = clamp(to.left, 0, area.left + area.width - 1);
    return { ...area, left, width: area.left + area.width - left };
  }
  return down || right
    ? keptOnGlass({ ...area, top: area.top + down, left: area.left + right }, glass)
    : area;
}

export function followPointer(page: Page, view: GlassView, keyboard: GlassKeyboard): void {
  const { root } = view;
  const { design } = page;
  let drag: Drag | undefined;

  root.addEventListener('pointerdown', (event) => {
    if (event.button !== 0) return;
    const [from, grip] = [view.cellAt(event), view.edgeAt(event)];
    keyboard.stopTyping();
    design.select(grip?.index ?? page.fieldAt(from));
    keyboard.focus(from);
    const area = page.selectedArea;
    drag = area && { from, area, edge: grip?.edge };
    root.setPointerCapture(event.pointerId);
  });
  // The browser would otherwise take the focus away from the keyboard's box again.
  root.addEventListener('mousedown', (event) => event.preventDefault());
  root.addEventListener('pointermove', (event) => {
    if (drag) page.place(draggedArea(drag, view.cellAt(event), page.glass), 'dragging');
  });
  root.addEventListener('lostpointercapture', () => {
    drag = undefined;
    design.endGesture();
  });
  root.addEventListener('dblclick', () => keyboard.edit());
}

/** `dragged` gives the value that is being dragged out of the list of messages. */
export function acceptDrops(
  view: GlassView,
  actions: Actions,
  keyboard: GlassKeyboard,
  dragged: () => PickedValue | undefined,
): void {
  for (const name of ['dragenter', 'dragover'] as const) {
    view.root.addEventListener(name, (event) => {
      const picked = dragged();
      if (!picked) return;
      event.preventDefault();
      // Node-RED would take the drag for the import of a flow.
      event.stopPropagation();
      view.showGhost(actions.areaOfDrop(picked, view.cellAt(event)));
    });
  }
  view.root.addEventListener('dragleave', () => view.showGhost(undefined));
  view.root.addEventListener('drop', (event) => {
    const picked = dragged();
    if (!picked) return;
    event.preventDefault();
    event.stopPropagation();
    view.showGhost(undefined);
    actions.addPicked(picked, view.cellAt(event));
    keyboard.focus();
  });
}
