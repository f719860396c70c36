const now = () => Number(process.hrtime.bigint()) / 1000;

/** Of all threads, the system's share included. */
function cpuUs() {
  const { user, system } = process.cpuUsage();
  return user + system;
}

/** The heap in use after a full collection. */
function collect() {
  global.gc();
  global.gc();
  return process.memoryUsage().heapUsed;
}

module.exports = { now, cpuUs, collect };
