// Tries a display's settings before they are deployed: on its panel, and on its keys.
import type { NodeAPI } from 'node-red';
import { badValue, isList, type Raw } from '../../../lib/base/values';
import type { KeyReport } from '../../../lib/display/keys/key-test';
import type { SetupTools } from '../../../lib/display/setup/setup-tools';
import type { Pattern } from '../../../lib/display/setup/wiring-test';
import type { Status } from '../../../lib/display/status';
import { objectIn, serve } from '../route';

declare module '../protocol' {
  interface Routes {
    /** With `lines`, it shows those in place of the test pattern, until `end-test`. */
    test: {
      request: { id: string; display: Raw; lines?: readonly string[] };
      reply: Pick<Status, 'note' | 'noteParts'>;
    };
    'end-test': { request: Raw; reply: Raw };
    'test-keys': { request: { id: string; display: Raw }; reply: KeyReport };
  }
}

/** Long enough to find a screwdriver for the contrast pot. After it, a browser that has gone no longer keeps the panel. */
const LINES_MS = 180_000;
const [MOST_ROWS, MOST_COLS] = [4, 40];

/** The id of the display whose form is asking. */
export function idIn({ id }: Raw): string {
  if (typeof id === 'string') return id;
  throw badValue('id', id, "a node's id");
}

function patternIn({ lines }: Raw): Pattern | undefined {
  if (lines === undefined) return undefined;
  const isRow = (line: unknown): line is string => typeof line === 'string' && line.length <= MOST_COLS;
  if (isList(lines) && lines.length <= MOST_ROWS && lines.every(isRow)) return { lines, ms: LINES_MS };
  throw badValue(
    'lines',
    lines,
    `a list of at most ${MOST_ROWS} texts, of at most ${MOST_COLS} characters each`,
  );
}

export function serveTest(RED: NodeAPI, tools: SetupTools): void {
  serve(RED, {
    name: 'test',
    method: 'post',
    permission: 'write',
    async answer(body) {
      const { note, noteParts } = await tools.test(idIn(body), objectIn(body, 'display'), patternIn(body));
      return { note, noteParts };
    },
  });
  serve(RED, {
    name: 'end-test',
    method: 'post',
    permission: 'write',
    answer: () => tools.endTest().then(() => ({})),
  });
  serve(RED, {
    name: 'test-keys',
    method: 'post',
    permission: 'write',
    answer: (body) => tools.testKeys(idIn(body), objectIn(body, 'display')),
  });
}
