// The mouse, pen or finger on the glass: selecting, moving, sizing, and dropping a value.
import type { Cell } from '../../../lib/design/new-field';
import type { Area, GlassSize, Size } from '../../../lib/screen/area';
import { clamp } from '../../editor/dom';
import type { Actions } from './actions';
import { keptOnGlass, placedField } from './fields';
import type { GlassKeyboard } from './glass-keyboard';
import type { Edge, GlassView } from './glass-view';
import type { Page } from './page';
import type { PickedValue, Suggest } from './suggester';

interface Drag {
  from: Cell;
  area: Area;
  /** Without an edge, the whole field moves. */
  edge?: Edge;
}

function draggedArea({ from, area, edge }: Drag, to: Cell, glass: GlassSize): Area {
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
    design.history.endGesture();
  });
  root.addEventListener('dblclick', () => keyboard.edit());
}

/** Gives the function that must be told which value is being dragged out of the list of messages, if any. */
export function acceptDrops(
  page: Page,
  view: GlassView,
  keyboard: GlassKeyboard,
  actions: Actions,
  suggest: Suggest,
): (value: PickedValue | undefined) => void {
  let dragged: { value: PickedValue; size: Size } | undefined;

  for (const name of ['dragenter', 'dragover'] as const) {
    view.root.addEventListener(name, (event) => {
      if (!dragged) return;
      event.preventDefault();
      // Node-RED would take the drag for the import of a flow.
      event.stopPropagation();
      view.showGhost({ ...dragged.size, ...view.cellAt(event) });
    });
  }
  view.root.addEventListener('dragleave', () => view.showGhost(undefined));
  view.root.addEventListener('drop', (event) => {
    if (!dragged) return;
    event.preventDefault();
    event.stopPropagation();
    view.showGhost(undefined);
    actions.addOffer([dragged.value], undefined, view.cellAt(event));
    keyboard.focus();
  });

  return (value) => {
    const drag = (dragged = value && { value, size: { width: 1, height: 1 } });
    if (!drag) return;
    // The outline is one cell until the runtime has said how large the field will be. The drop reports a failure.
    suggest([drag.value]).then(
      ([offer]) => offer?.field && (drag.size = placedField(offer.field, page.glass).area),
      () => undefined,
    );
  };
}
