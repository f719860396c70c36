// As much of Home Assistant's WebSocket API as its Node-RED nodes use, on loopback.
// It follows https://developers.home-assistant.io/docs/api/websocket.
const { once } = require('node:events');
const path = require('node:path');
const { WebSocketServer } = require('ws');

const NODES = 'node-red-contrib-home-assistant-websocket';
/** For `startNodeRed`. */
const WITH_HOME_ASSISTANT = { [NODES]: path.join(__dirname, 'node_modules', NODES) };
const TOKEN = 'a-long-lived-token';
const VERSION = '2025.6.0';
const CONTEXT = { id: '01JXKQ5W0000000000000000', parent_id: null, user_id: null };

/** `subscribe_entities` sends states under short keys, with their times in seconds. */
const compressed = ({ entity_id, state, attributes, last_changed }) => [
  entity_id,
  { s: state, a: attributes, c: CONTEXT.id, lc: Date.parse(last_changed) / 1000 },
];

class HomeAssistant {
  /** The actions that Node-RED has called, such as `light.turn_on light.hall`. */
  calls = [];
  #states = new Map();
  /** By socket. */
  #subscriptions = new Map();

  /** `entities` maps each id to `[state, attributes]`. */
  async start(entities) {
    for (const [id, [state, attributes]] of Object.entries(entities)) this.set(id, state, attributes);
    this.server = new WebSocketServer({ host: '127.0.0.1', port: 0, path: '/api/websocket' });
    this.server.on('connection', (socket) => this.#serve(socket));
    await once(this.server, 'listening');
    return this;
  }

  async stop() {
    for (const socket of this.server.clients) socket.terminate();
    await new Promise((resolve) => this.server.close(resolve));
  }

  /** The credentials of a `server` node that connects here. */
  get credentials() {
    return { host: `http://127.0.0.1:${this.server.address().port}`, access_token: TOKEN };
  }

  /** Changes an entity. Attributes that aren't given stay as they are, and an `undefined` one goes. */
  set(entity_id, state, changedAttributes = {}) {
    const old_state = this.#states.get(entity_id) ?? null;
    const now = new Date().toISOString().replace('Z', '000+00:00');
    const new_state = {
      entity_id,
      state,
      attributes: { ...old_state?.attributes, ...changedAttributes },
      last_changed: old_state?.state === state ? old_state.last_changed : now,
      last_reported: now,
      last_updated: now,
      context: CONTEXT,
    };
    this.#states.set(entity_id, new_state);
    const data = { entity_id, old_state, new_state };
    for (const { type, event_type = 'state_changed', notify } of [...this.#subscriptions.values()].flat()) {
      if (type === 'subscribe_entities') notify({ a: Object.fromEntries([compressed(new_state)]) });
      else if (event_type === 'state_changed')
        notify({ event_type, data, origin: 'LOCAL', time_fired: now, context: CONTEXT });
    }
  }

  #serve(socket) {
    const send = (message) => socket.send(JSON.stringify(message));
    const subscriptions = [];
    this.#subscriptions.set(socket, subscriptions);
    socket.on('close', () => this.#subscriptions.delete(socket));
    send({ type: 'auth_required', ha_version: VERSION });
    socket.on('message', (text) => {
      const request = JSON.parse(text);
      const { id, type } = request;
      if (type === 'auth')
        return send({
          type: request.access_token === TOKEN ? 'auth_ok' : 'auth_invalid',
          ha_version: VERSION,
        });
      if (type === 'ping') return send({ id, type: 'pong' });
      send({ id, type: 'result', success: true, result: this.#answer(request) });
      if (!type.startsWith('subscribe_')) return;
      const subscription = { ...request, notify: (event) => send({ id, type: 'event', event }) };
      subscriptions.push(subscription);
      if (type === 'subscribe_entities')
        subscription.notify({ a: Object.fromEntries([...this.#states.values()].map(compressed)) });
    });
  }

  #answer({ type, domain, service, target }) {
    if (type === 'auth/current_user') return { id: 'user', name: 'Node-RED', is_admin: true };
    if (type === 'get_config') return { components: [], state: 'RUNNING', version: VERSION };
    if (type === 'get_states') return [...this.#states.values()];
    if (type === 'get_services') return { light: { turn_on: { fields: {} }, turn_off: { fields: {} } } };
    if (type !== 'call_service') return type.endsWith('/list') ? [] : null;
    for (const id of [target.entity_id].flat()) {
      this.calls.push(`${domain}.${service} ${id}`);
      this.set(id, service.replace('turn_', ''));
    }
    return { context: CONTEXT };
  }
}

module.exports = { HomeAssistant, WITH_HOME_ASSISTANT };
