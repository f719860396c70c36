import type { NodeAPI } from 'node-red';
import { cursorReader } from '../../lib/messages/cursor';
import { registerCommandNode } from '../runtime/command-node';

export = (RED: NodeAPI): void => registerCommandNode(RED, 'lcd-cursor', cursorReader);
