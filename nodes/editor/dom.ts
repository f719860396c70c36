import type { Editor, Translate } from './red';

declare const RED: Editor;

/** Strings that several forms use live in the catalogue of lcd-display, which they all need. */
export const shared: Translate = (key, values) =>
  RED._(`node-red-contrib-hd44780/lcd-display:${key}`, values);

/** Makes an element. Strings become text nodes, so nothing given here is ever read as markup. */
export function el<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

export function button(content: Node | string, onClick: () => void, title?: string): HTMLButtonElement {
  const element = el('button', { type: 'button', class: 'red-ui-button lcd-chip' }, content);
  if (title) element.title = element.ariaLabel = title;
  element.addEventListener('click', onClick);
  return element;
}

/** An SVG shown as an image can't run scripts or reach the page. */
export const svgUrl = (svg: string): string => `data:image/svg+xml,${encodeURIComponent(svg)}`;

/** The step, as rows and columns, that an arrow key asks for. */
export const ARROWS: Partial<Record<string, readonly [number, number]>> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

export const clamp = (value: number, low: number, high: number): number =>
  Math.max(low, Math.min(high, value));
