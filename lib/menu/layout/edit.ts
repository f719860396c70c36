// Places an edit on the glass: its title above, and the draft below. It takes the whole glass.
import { measureFor } from '../../charset/measure';
import type { RomName } from '../../hd44780/rom-name';
import type { MenuCover, Print } from '../../screen/commands';
import type { Draft } from '../editors/item-editor';
import { oneLine } from '../words';
import { layOutList } from './list';
import { NARROWEST_WITH_SIGNS, print, SHORTEST_LABEL, type Panel } from './prints';
import { brokenTitle, titlePrints, type Title } from './title';

type LineDraft = Exclude<Draft, { kind: 'list' }>;

interface DraftLine {
  text: string;
  width: number;
  /** The cursor's cell within the text, counted from 0. */
  cursorAt?: number;
}

/** A draft as one line of at most `room` cells, where that is possible. */
function draftLine(draft: LineDraft, room: number, rom: RomName): DraftLine {
  const measure = measureFor(rom, draft.kind === 'text');
  if (draft.kind === 'value') {
    const text = draft.forms.find((form) => measure(form) <= room) ?? draft.forms.at(-1) ?? '';
    return { text, width: measure(text) };
  }
  // A long text shows the places around the cursor. Those after it give way first, all but one.
  const { places, position } = draft;
  let [start, end] = [0, places.length];
  const written = () => `[${places.slice(start, end).join('')}]`;
  while (measure(written()) > room && end - start > 1) {
    if (end > position + 2 || start === position) end--;
    else start++;
  }
  return {
    text: written(),
    width: measure(written()),
    cursorAt: 1 + measure(places.slice(start, position).join('')),
  };
}

/** On a single row, the draft as it stands beside the title, or `undefined` if it needs the row to itself. */
function lineBesideTitle(
  titleWidth: number,
  draft: LineDraft,
  cols: number,
  rom: RomName,
): DraftLine | undefined {
  // An answer means nothing without its question, so that scrolls in whatever room is left.
  const isAnswer = draft.kind === 'value' && draft.isAnswer;
  const titleRoom = isAnswer ? 1 : Math.min(titleWidth, SHORTEST_LABEL);
  const line = draftLine(draft, cols - 1 - (isAnswer ? titleWidth : titleRoom), rom);
  return (isAnswer || cols >= NARROWEST_WITH_SIGNS) && titleRoom + 1 + line.width <= cols ? line : undefined;
}

/** `col` is where the line begins, counted from 1. */
function withCursor(
  prints: Print[],
  { cursorAt }: DraftLine,
  row: number,
  col: number,
  cols: number,
): MenuCover {
  if (cursorAt === undefined) return { prints };
  return { prints, cursor: { row, col: Math.min(col + cursorAt, cols), style: 'underline' } };
}

const styleOf = ({ kind }: LineDraft) => ({ overflow: 'scroll', literal: kind === 'text' }) as const;

/** The draft in the middle of a row, after the `others`. Those may take the first `indent` cells of its row. */
function centred(draft: LineDraft, row: number, panel: Panel, others: Print[] = [], indent = 0): MenuCover {
  const { cols, rom } = panel;
  const room = cols - indent;
  const line = draftLine(draft, room, rom);
  const prints = [...others, print(row, indent + 1, room, line.text, { ...styleOf(draft), align: 'center' })];
  return withCursor(prints, line, row, indent + Math.max(Math.floor((room - line.width) / 2), 0) + 1, cols);
}

/** Where a title has a single row and needs it all, the count stands before the draft. */
function withCountBelow(text: string, count: string, draft: LineDraft, panel: Panel): MenuCover {
  const indent = count.length + 1;
  const prints = [print(1, 1, panel.cols, oneLine(text), { overflow: 'scroll' }), print(2, 1, indent, count)];
  return centred(draft, 2, panel, prints, indent);
}

/** The draft at the right end of a row, and `text` before it. */
function beside(text: string, draft: LineDraft, line: DraftLine, row: number, cols: number): MenuCover {
  const gapCol = cols - line.width;
  const prints = [
    print(row, 1, gapCol - 1, text, { overflow: 'scroll' }),
    print(row, gapCol, line.width + 1, line.text, { ...styleOf(draft), align: 'right' }),
  ];
  return withCursor(prints, line, row, gapCol + 1, cols);
}

function onOneRow({ text, count = '' }: Title, draft: Draft, panel: Panel): MenuCover {
  const { cols, rom } = panel;
  const title = oneLine(`${count} ${text}`);
  if (draft.kind === 'list') {
    const list = draft.viewIn(1);
    if (!title) return { prints: layOutList(list, panel) };
    return onOneRow({ text: title }, { kind: 'value', forms: [`[${list.rows[0]?.label ?? ''}]`] }, panel);
  }
  const line = lineBesideTitle(measureFor(rom)(title), draft, cols, rom);
  return line ? beside(title, draft, line, 1, cols) : centred(draft, 1, panel);
}

/** The list keeps two rows where it can, and has all of them if there is no title. */
function underTitle(title: Title, draft: Draft & { kind: 'list' }, panel: Panel): MenuCover {
  const lines = brokenTitle(title, Math.max(panel.rows - 2, 1), panel);
  const list = layOutList(draft.viewIn(panel.rows - lines.length), panel, lines.length + 1);
  return { prints: [...titlePrints(title, lines, lines.length, panel), ...list] };
}

export function layOutEdit(title: Title, draft: Draft, panel: Panel): MenuCover {
  const { cols, rows, rom } = panel;
  if (rows === 1) return onOneRow(title, draft, panel);
  if (draft.kind === 'list') return underTitle(title, draft, panel);

  const mayShareRow = draft.kind === 'value' && draft.sharesRow && cols >= NARROWEST_WITH_SIGNS;
  const { text, count } = title;
  const isCrowded =
    count && rows === 2 && cols >= NARROWEST_WITH_SIGNS && measureFor(rom)(`${text} ${count}`) > cols;
  if (isCrowded && !mayShareRow) return withCountBelow(text, count, draft, panel);

  const lines = brokenTitle(title, mayShareRow ? rows : rows - 1, panel);
  // The draft moves down only as far as a long title pushes it.
  const row = Math.min(Math.max(rows > 3 ? 3 : 2, lines.length + 1), rows);
  const prints = titlePrints(title, lines, row - 1, panel);
  const restOfTitle = lines[row - 1];
  if (restOfTitle !== undefined)
    return {
      prints: [...prints, ...beside(restOfTitle, draft, draftLine(draft, cols, rom), row, cols).prints],
    };

  const hint = draft.kind === 'value' && draft.hint && measureFor(rom)(draft.hint) <= cols ? draft.hint : '';
  if (row < rows) prints.push(print(rows, 1, cols, hint, { align: 'center' }));
  return centred(draft, row, panel, prints);
}
