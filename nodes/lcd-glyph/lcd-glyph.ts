import type { NodeAPI } from 'node-red';
import { glyphReader } from '../../lib/messages/glyph';
import { registerCommandNode } from '../runtime/command-node';

export = (RED: NodeAPI): void => registerCommandNode(RED, 'lcd-glyph', glyphReader);
