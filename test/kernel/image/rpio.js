// rpio's add-on for a guest, which has no compiler. It is cross-compiled from the sources that npm installed.
const fs = require('node:fs');
const path = require('node:path');
const { cached, run } = require('./cache');

const folderOf = (name) => path.dirname(require.resolve(`${name}/package.json`));

/** Returns the path of rpio.node, built against the headers of the guest's Node.js. */
function buildRpio({ name, compilerPrefix }, guestArchive, env) {
  const headers = guestArchive.unpack(`node-headers-${name}`, ['libnode-dev', 'libuv1-dev']);
  const includes = [`${headers}/usr/include/node`, `${headers}/usr/include`, folderOf('nan')];
  const flags = [
    ...includes.map((dir) => `-I${dir}`),
    ...['-O2', '-fPIC', '-DNODE_GYP_MODULE_NAME=rpio', '-DBUILDING_NODE_EXTENSION'],
    // Debian's 32-bit libraries are built with these, and structs differ without them.
    ...['-D_FILE_OFFSET_BITS=64', '-D_TIME_BITS=64'],
  ];
  const sources = ['rpio.cc', 'bcm2835.c', 'sunxi.c'].map((file) => path.join(folderOf('rpio'), 'src', file));
  const texts = sources.map((file) => fs.readFileSync(file, 'utf8'));
  const built = cached(`rpio-${name}`, [flags, texts], (cwd) => {
    // gcc compiles each file in its own language. Node.js will have loaded the C and C++ libraries already.
    const link = ['-shared', '-nodefaultlibs', '-lgcc', '-o', 'rpio.node'];
    run([`${compilerPrefix}-gcc`, ...flags, ...sources, ...link], { cwd, env });
  });
  return path.join(built, 'rpio.node');
}

module.exports = { buildRpio };
