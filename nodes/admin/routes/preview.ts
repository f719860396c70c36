// Draws what one print, a whole page, or each of several templates would show. The runtime's own code does the work.
import type { NodeAPI } from 'node-red';
import { MAX_FIELDS, MAX_GLYPHS } from '../../../lib/base/limits';
import { preview } from '../../../lib/preview';
import { type PageFacts, type PageRequest, previewPage } from '../../../lib/preview/page';
import { neededSize } from '../../../lib/preview/needed-size';
import type { Size } from '../../../lib/screen/area';
import type { Owner, Source } from '../../../lib/preview/sources';
import { previewText } from '../../../lib/preview/text';
import { pageName } from '../../../lib/messages/reader';
import { type Snapshot, svgOf } from '../../../lib/display/snapshot';
import { InputError } from '../../../lib/base/errors';
import { badValue, isList, isRecord, parseSettings, type Raw, read, text } from '../../../lib/base/values';
import type { Failure, Preview } from '../protocol';
import { failureOf, objectIn, objectsIn, serve } from '../route';

export interface PageReply extends Preview, PageFacts {
  errors: { owner: Owner; failure: Failure }[];
}

const MAX_MESSAGES = 256;
const MAX_TRIES = 128;

declare module '../protocol' {
  interface Routes {
    preview: { request: { display: Raw; print: Raw; msg: Raw; glyphs: Raw[] }; reply: Preview };
    page: { request: PageRequest; reply: PageReply };
    /** Each try is a print's settings, and may bring a `msg` in place of the shared one. */
    texts: { request: { display: Raw; msg: Raw; tries: Raw[] }; reply: { texts: (string | null)[] } };
    /** The room that each of these fields of a screen needs. One with a mistake has `null`. */
    sizes: { request: { display: Raw; fields: Raw[]; messages: Raw[] }; reply: { sizes: (Size | null)[] } };
  }
}

function pictureOf(snapshot: Snapshot): Preview {
  const { lines, glass, dotRows, area } = snapshot;
  const [cols, rows] = [glass.cells[0]?.length ?? 0, glass.cells.length];
  return { lines, svg: svgOf(snapshot), cols, rows, dotRows, area };
}

/** A print that fails gives blank glass and the reason, so that its field can still be placed by clicking. */
function previewOf(display: Raw, print: Raw, msg: Raw, glyphs: Raw[]): Preview {
  try {
    return pictureOf(preview(display, print, msg, glyphs));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const blank = pictureOf(preview(display, {}, { payload: '' }));
    return { ...blank, area: undefined, failure: failureOf(error) };
  }
}

function sourceIn(source: Raw): Source {
  const { id, type, fieldMessages = [], context = {} } = source;
  if (typeof id !== 'string') throw badValue('id', id, 'the id of a node');
  if (type !== 'lcd-print' && type !== 'lcd-screen') throw badValue('type', type, 'lcd-print or lcd-screen');
  if (!isList(fieldMessages)) throw badValue('fieldMessages', fieldMessages, 'a list of messages');
  const { flow = {}, global = {} } = objectIn({ context }, 'context');
  return {
    id,
    type,
    settings: objectIn(source, 'settings'),
    messages: objectsIn(source, 'messages', MAX_MESSAGES),
    fieldMessages: fieldMessages.map((msg) => (isRecord(msg) ? msg : null)),
    context: { flow: objectIn({ flow }, 'flow'), global: objectIn({ global }, 'global') },
  };
}

const pageRequestIn = (body: Raw): PageRequest => ({
  display: objectIn(body, 'display'),
  page: parseSettings({ page: pageName }, body).page,
  sources: objectsIn(body, 'sources', MAX_FIELDS).map(sourceIn),
  glyphs: objectsIn(body, 'glyphs', MAX_GLYPHS),
});

function pageReplyTo(request: PageRequest): PageReply {
  const { snapshot, errors, ...facts } = previewPage(request);
  return {
    ...pictureOf(snapshot),
    ...facts,
    errors: errors.map(({ owner, error }) => ({ owner, failure: failureOf(error) })),
  };
}

function textsFor(body: Raw): (string | null)[] {
  const [display, shared] = [objectIn(body, 'display'), objectIn(body, 'msg')];
  return objectsIn(body, 'tries', MAX_TRIES).map(({ msg, template, ...print }) =>
    previewText(
      display,
      { ...print, template: read('template', text, template) },
      isRecord(msg) ? msg : shared,
    ),
  );
}

function sizesFor(body: Raw): (Size | null)[] {
  const [display, messages] = [objectIn(body, 'display'), objectsIn(body, 'messages', MAX_MESSAGES)];
  return objectsIn(body, 'fields', MAX_FIELDS).map((field) => neededSize(field, messages, display) ?? null);
}

export function servePreview(RED: NodeAPI): void {
  serve(RED, {
    name: 'sizes',
    method: 'post',
    permission: 'read',
    answer: (body) => ({ sizes: sizesFor(body) }),
  });
  serve(RED, {
    name: 'texts',
    method: 'post',
    permission: 'read',
    answer: (body) => ({ texts: textsFor(body) }),
  });
  serve(RED, {
    name: 'preview',
    method: 'post',
    permission: 'read',
    answer: (body) =>
      previewOf(
        objectIn(body, 'display'),
        objectIn(body, 'print'),
        objectIn(body, 'msg'),
        objectsIn(body, 'glyphs', MAX_GLYPHS),
      ),
  });
  serve(RED, {
    name: 'page',
    method: 'post',
    permission: 'read',
    answer: (body) => pageReplyTo(pageRequestIn(body)),
  });
}
