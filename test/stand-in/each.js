const { StandIn } = require('.');

/** Returns a maker of stand-ins, which are closed after each test of the enclosing `describe`. */
function standIns() {
  const made = [];
  afterEach(() => Promise.all(made.splice(0).map((standIn) => standIn.close())));
  return (options) => {
    made.push(new StandIn(options));
    return made.at(-1);
  };
}

module.exports = { standIns };
