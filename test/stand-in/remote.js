// Calls from a parent to the functions that its child serves.
const { once } = require('node:events');

/** In the parent. A call fails if the child ends first. */
function connect(child) {
  const waiting = new Map();
  let calls = 0;
  const exited = once(child, 'exit');
  const gone = exited.then(([code, signal]) => ({ error: `the child ended with ${signal ?? code}` }));
  child.on('message', (reply) => waiting.get(reply.id)(reply));
  return {
    async call(name, ...args) {
      const id = calls++;
      child.send({ id, name, args }, () => {});
      const { result, error } = await Promise.race([
        gone,
        new Promise((resolve) => waiting.set(id, resolve)),
      ]);
      waiting.delete(id);
      if (error) throw new Error(`${name}: ${error}`);
      return result;
    },
    async end() {
      child.disconnect();
      await exited;
    },
  };
}

/** In the child. */
function serve(functions) {
  process.on('message', async ({ id, name, args }) => {
    try {
      process.send({ id, result: await functions[name](...args) });
    } catch (error) {
      process.send({ id, error: error?.stack ?? String(error) });
    }
  });
  process.on('disconnect', () => process.exit());
}

module.exports = { connect, serve };
