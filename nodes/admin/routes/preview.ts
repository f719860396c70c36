// Draws what one print, a whole page, or each of several templates would show. lib/preview does the work.
import type { NodeAPI } from 'node-red';
import { InputError } from '../../../lib/base/errors';
import { lazy } from '../../../lib/base/lazy';
import { MAX_FIELDS, MAX_GLYPHS } from '../../../lib/base/limits';
import {
  badValue,
  isList,
  isRecord,
  oneOf,
  parseSettings,
  type Raw,
  read,
  text,
} from '../../../lib/base/values';
import type { Displays } from '../../../lib/display/displays';
import type { Snapshot } from '../../../lib/display/snapshot';
import { pageName } from '../../../lib/messages/reader';
import type { Look } from '../../../lib/picture/svg';
import type { PageFacts, PageRequest } from '../../../lib/preview/page';
import { INPUTS, MAX_MESSAGES, type Owner, type Source } from '../../../lib/preview/source';
import type { Size } from '../../../lib/screen/area';
import { keptValuesOf } from '../../runtime/remembering';
import type { Failure, Preview, Routes } from '../protocol';
import { failureOf, objectIn, objectsIn, serve } from '../route';

const previews = lazy(() => require('../../../lib/preview') as typeof import('../../../lib/preview'));
const svg = lazy(() => require('../../../lib/picture/svg') as typeof import('../../../lib/picture/svg'));

export interface PageReply extends Preview, PageFacts {
  errors: { owner: Owner; failure: Failure }[];
}

const MAX_TRIES = 128;

declare module '../protocol' {
  interface Routes {
    preview: { request: { display: Raw; print: Raw; msg: Raw; glyphs: Raw[] }; reply: Preview };
    page: { request: PageRequest; reply: PageReply };
    /**
     * Each try is a print's settings, and may bring a `msg` in place of the shared one.
     * With `messages`, the others are each a screen's field that gets those.
     */
    texts: {
      request: { display: Raw; msg: Raw; messages?: Raw[]; tries: Raw[] };
      reply: { texts: (string | null)[] };
    };
    /** The room that each of these fields of a screen needs. One with a mistake has `null`. */
    sizes: { request: { display: Raw; fields: Raw[]; messages: Raw[] }; reply: { sizes: (Size | null)[] } };
  }
}

function pictureOf(snapshot: Snapshot, pale?: Look['pale']): Preview {
  const { lines, glass, dotRows, area } = snapshot;
  const [cols, rows] = [glass.cells[0]?.length ?? 0, glass.cells.length];
  return { lines, svg: svg().renderSvg(glass, { ...snapshot, pale }), cols, rows, dotRows, area };
}

/** A print that fails gives blank glass and the reason, so that its field can still be placed by clicking. */
function answerPreview(body: Raw): Preview {
  const [display, print, msg] = [objectIn(body, 'display'), objectIn(body, 'print'), objectIn(body, 'msg')];
  const glyphs = objectsIn(body, 'glyphs', MAX_GLYPHS);
  const { preview } = previews();
  try {
    return pictureOf(preview(display, print, msg, glyphs));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const blank = pictureOf(preview(display, {}, { payload: '' }));
    return { ...blank, area: undefined, failure: failureOf(error) };
  }
}

function contextIn(source: Raw): Source['context'] {
  if (source.context === undefined) return undefined;
  const { flow = {}, global = {} } = objectIn(source, 'context');
  return { flow: objectIn({ flow }, 'flow'), global: objectIn({ global }, 'global') };
}

/** What a deployed print has on its display, if that is one field. */
function shownBy(id: string, displays: Displays): Source['shown'] {
  const prints = displays.all().flatMap(({ display }) => display.printsOf(id));
  return prints.length === 1 ? prints[0]?.content : undefined;
}

function sourceIn(source: Raw, RED: NodeAPI, displays: Displays): Source {
  const { id, type, fieldMessages = [] } = source;
  if (typeof id !== 'string') throw badValue('id', id, 'the id of a node');
  if (type !== 'lcd-print' && type !== 'lcd-screen') throw badValue('type', type, 'lcd-print or lcd-screen');
  if (!isList(fieldMessages)) throw badValue('fieldMessages', fieldMessages, 'a list of messages');
  const { input } = parseSettings({ input: oneOf(INPUTS) }, source);
  return {
    id,
    type,
    settings: objectIn(source, 'settings'),
    messages: objectsIn(source, 'messages', MAX_MESSAGES),
    kept: input && keptValuesOf(RED, id),
    shown: type === 'lcd-print' && source.isAsDeployed === true ? shownBy(id, displays) : undefined,
    injected: objectsIn(source, 'injected', MAX_MESSAGES),
    input,
    inFocus: source.inFocus === true,
    fieldMessages: fieldMessages.map((msg) => (isRecord(msg) ? msg : null)),
    context: contextIn(source),
  };
}

function answerPage(body: Raw, RED: NodeAPI, displays: Displays): PageReply {
  const { snapshot, errors, ...facts } = previews().previewPage({
    display: objectIn(body, 'display'),
    page: parseSettings({ page: pageName }, body).page,
    sources: objectsIn(body, 'sources', MAX_FIELDS).map((source) => sourceIn(source, RED, displays)),
    glyphs: objectsIn(body, 'glyphs', MAX_GLYPHS),
  });
  return {
    ...pictureOf(snapshot, previews().madeUpCells(facts.fields)),
    ...facts,
    errors: errors.map(({ owner, error }) => ({ owner, failure: failureOf(error) })),
  };
}

function answerTexts(body: Raw): Routes['texts']['reply'] {
  const display = objectIn(body, 'display');
  const shared = body.messages ? objectsIn(body, 'messages', MAX_MESSAGES) : objectIn(body, 'msg');
  const { previewText, withinBudget } = previews();
  const textOf = ({ msg, template, ...print }: Raw) =>
    previewText(
      display,
      { ...print, template: read('template', text, template) },
      isRecord(msg) ? msg : shared,
    );
  const tries = objectsIn(body, 'tries', MAX_TRIES);
  return { texts: withinBudget(() => tries.map(textOf)) };
}

function answerSizes(body: Raw): Routes['sizes']['reply'] {
  const [display, messages] = [objectIn(body, 'display'), objectsIn(body, 'messages', MAX_MESSAGES)];
  const fields = objectsIn(body, 'fields', MAX_FIELDS);
  const { checkLimits, neededSize, withinBudget } = previews();
  checkLimits([{ id: '', type: 'lcd-screen', settings: { fields }, messages }]);
  return { sizes: withinBudget(() => fields.map((field) => neededSize(field, messages, display) ?? null)) };
}

export function servePreview(RED: NodeAPI, displays: Displays): void {
  const reading = { method: 'post', permission: 'read' } as const;
  serve(RED, { ...reading, name: 'preview', answer: answerPreview });
  serve(RED, { ...reading, name: 'page', answer: (body) => answerPage(body, RED, displays) });
  serve(RED, { ...reading, name: 'texts', answer: answerTexts });
  serve(RED, { ...reading, name: 'sizes', answer: answerSizes });
}
