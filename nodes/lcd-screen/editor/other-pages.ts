// A screen is one page, so a field that goes to another page goes to another lcd-screen node.
import type { Form } from '../../editor/form';
import { editNode } from '../../editor/neighbour-edits';
import { newPageNames, pageNames, pageOf, printersBeside } from '../../editor/pages';
import type { EditorNode, Raw, RedEditor } from '../../editor/red';
import { wiredInto } from '../../editor/upstream';
import { fieldsIn, type MovedField } from './design';
import { WORDS } from './fields';
import type { Measurer } from './measurer';
import type { Page } from './page';
import { fitted, formsOf, rearranged } from './rearrange';

interface Link {
  source: EditorNode;
  sourcePort: number;
  target: EditorNode;
}

/** With the calls by which Node-RED's editor adds a node that is dropped on a flow. */
declare const RED: RedEditor & {
  view: {
    createNode(type: string, x: number, y: number, z?: string): { node: EditorNode; historyEvent: Raw };
  };
  nodes: { add(node: EditorNode): EditorNode; addLink(link: Link): void };
  history: { push(event: Raw): void };
};

/** How far apart nodes lie on the canvas. */
const NODE_PITCH = { x: 120, y: 60 };

/** The display's other pages, with those that moved fields are about to make. */
export function otherPages(form: Form, moved: readonly MovedField[]): string[] {
  const values = form.values();
  const names = new Set([...pageNames(values, form.node), ...moved.map(({ page }) => page)]);
  return [...names].filter((name) => name !== pageOf(values));
}

/** Lays the screen out anew for its glass. What then has no room goes to new pages. */
export async function rearrangeOverPages(form: Form, page: Page, measurer: Measurer): Promise<void> {
  const { design, own, glass } = page;
  const before = design.fields;
  const sized = [];
  for (const each of own) {
    const forms = formsOf(each.field);
    sized.push(fitted(each, forms, await measurer.sizesOf(forms), glass));
  }
  if (design.fields !== before) return;
  const [fields = [], ...rest] = rearranged(sized, page.roomBesideOtherNodes(), page.takenOnEveryPage);
  const names = newPageNames(pageOf(form.values()), otherPages(form, design.moved), rest.length);
  const moved = names.flatMap((name, place) => (rest[place] ?? []).map((field) => ({ page: name, field })));
  design.change({ fields, selected: undefined, moved: [...design.moved, ...moved] });
}

/** The first place under a node where no other lies. */
function freeSpotUnder(node: EditorNode): [x: number, y: number] {
  const x = Number(node.x);
  const column = RED.nodes
    .filterNodes({ z: node.z ?? '' })
    .filter((other) => Math.abs(Number(other.x) - x) < NODE_PITCH.x);
  let y = Number(node.y);
  while (column.some((other) => Math.abs(Number(other.y) - y) < NODE_PITCH.y)) y += NODE_PITCH.y;
  return [x, y];
}

/** Adds a screen that is wired like `original`. The editor's Undo takes it back. */
function addScreen(original: EditorNode, settings: Raw): void {
  const { node, historyEvent } = RED.view.createNode(original.type, ...freeSpotUnder(original), original.z);
  const target = RED.nodes.add(Object.assign(node, settings));
  const links = (RED.nodes.filterLinks({ target: original }) as Link[]).map(({ source, sourcePort }) => ({
    source,
    sourcePort,
    target,
  }));
  for (const link of links) RED.nodes.addLink(link);
  RED.editor.validateNode(target);
  RED.history.push({ ...historyEvent, links });
  RED.nodes.dirty(true);
}

/** Hands each moved field to a screen of its page that gets the same messages, or else to a new one. */
export function handOver(form: Form, moved: readonly MovedField[]): void {
  const { node } = form;
  const values = form.values();
  const getsTheSame = (other: EditorNode) =>
    other.type === node.type &&
    other.z === node.z &&
    wiredInto(node).every((source) => wiredInto(other).includes(source));

  for (const page of new Set(moved.map((each) => each.page))) {
    const fields = moved.filter((each) => each.page === page).map(({ field }) => field);
    const onPage = printersBeside(values, node).filter((other) => pageOf(other) === page);
    const screen = onPage.find(getsTheSame);
    // A page that is split off a screen matters only when that screen does.
    const { display, remember, showWhen = '' } = values;
    if (screen) editNode(screen, { fields: [...fieldsIn(screen.fields), ...fields] });
    else addScreen(node, { display, remember, page, fields, ...(onPage.length === 0 && { showWhen }) });
  }
}

/** Such as "2 fields go to the page “main 2” when you press Done." */
export function remarksOn(moved: readonly MovedField[]): string[] {
  return [...new Set(moved.map(({ page }) => page))].map((page) => {
    const fields = moved.filter((each) => each.page === page).length;
    return WORDS.text(fields === 1 ? 'say.movesOne' : 'say.movesMany', { page, fields });
  });
}
