import type { NodeAPI } from 'node-red';
import type { PlainReaderFactory } from '../../lib/messages/reader';
import { registerCommandNode } from '../runtime/command-node';

const readerOf: PlainReaderFactory = (...args) =>
  (require('../../lib/messages/glyph') as typeof import('../../lib/messages/glyph')).glyphReader(...args);

export = (RED: NodeAPI): void => registerCommandNode(RED, 'lcd-glyph', readerOf);
