// A node that keeps its reader from one message to the next, as a deployed one does.
const { RunningReader } = require('../../dist/lib/display/running-reader');
const { printReader } = require('../../dist/lib/messages/print');
const { screenReader } = require('../../dist/lib/messages/screen');

/** `node` may give its `id`, and the values that it had `earlier`. */
async function deploy(readerOf, lcd, settings, saved, node) {
  const reader = readerOf(settings, lcd.display.settings, lcd.surroundings);
  if (saved) reader.memory.restore(saved);
  const running = new RunningReader(reader, lcd.display, { id: 'node', ...node }, lcd.time);
  const post = (msg) => {
    let done;
    const outcome = new Promise((resolve) => (done = resolve));
    running.receive(msg, done);
    return outcome;
  };
  await lcd.time.finish(new Promise((done) => lcd.display.submit([], 'test', done)));
  return {
    reader,
    post,
    receive: async (msg) => lcd.time.finish(post(msg)),
    send: async (topic, payload) => lcd.time.finish(post({ topic, payload })),
    /** What it remembers, as it would come back from a file. */
    saved: () => JSON.parse(JSON.stringify(reader.memory.export())),
    /** A deploy, with these of its settings changed. */
    edit: (change) =>
      deploy(readerOf, lcd, { ...settings, ...change }, undefined, { ...node, earlier: reader.memory }),
  };
}

module.exports = {
  deployPrint: (lcd, settings, saved) => deploy(printReader, lcd, settings, saved),
  deployScreen: (lcd, fields, saved) => deploy(screenReader, lcd, { fields }, saved),
  /** An lcd-screen with any settings. */
  deployPage: (lcd, { id = 'node', ...settings }, saved) =>
    deploy(screenReader, lcd, settings, saved, { id }),
};
