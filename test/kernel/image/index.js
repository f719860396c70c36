// Puts together what a guest boots: Debian's kernel, and one archive that becomes its whole file system.
const fs = require('node:fs');
const path = require('node:path');
const { buildSync } = require('esbuild');
const { makeSources, ROOT } = require('../../packaging/sources');
const { CACHE, run } = require('./cache');
const { Archive, describeHost } = require('./debian');
const { prepareKernel } = require('./kernel');
const { buildRpio } = require('./rpio');

/** The guest gets this release's newest kernel and Node.js. */
const GUEST_RELEASE = 'trixie';
/** There is no compiler among them. */
const GUEST_PACKAGES = ['nodejs', 'busybox-static', 'gpiod', 'perl-base', 'python3-minimal'];
/** Unpacking takes the guest a while, so files that no test needs are left out. */
const UNNEEDED = /\/usr\/share\/(doc|man|locale)\b|\/gconv\b|\/editor-client\/public\b|\.(map|md|ts)$/;

/** Returns an environment in which QEMU, the cross compiler and cpio can be run. */
function prepareTools(host, { name, compiler, compilerPrefix }) {
  const archive = new Archive(host.mirror, host.release, host.architecture);
  const wanted = ['qemu-system-arm', `${compiler}-${compilerPrefix}`, 'make', 'cpio'];
  const tools = archive.unpack(`tools-${name}`, archive.withDependencies(wanted, { besideHost: true }));
  const multiarch = `${run(['uname', '-m']).trim()}-linux-gnu`;
  return {
    ...process.env,
    PATH: `${tools}/usr/bin:${tools}/bin:${process.env.PATH}`,
    LD_LIBRARY_PATH: `${tools}/usr/lib/${multiarch}:${tools}/lib/${multiarch}`,
  };
}

/** The folders of an installed package and of all that it needs. */
function withDependencies(dir, found = new Set()) {
  if (found.has(dir)) return found;
  found.add(dir);
  const { dependencies = {} } = JSON.parse(fs.readFileSync(path.join(dir, 'package.json'), 'utf8'));
  for (const name of Object.keys(dependencies)) {
    const places = [];
    for (let above = dir; above.startsWith(ROOT); above = path.dirname(above))
      places.push(path.join(above, 'node_modules', name));
    withDependencies(places.find(fs.existsSync), found);
  }
  return found;
}

/** Copies an installed package and all that it needs into the node_modules of `target`. */
function copyInstalled(name, target) {
  const options = { recursive: true, verbatimSymlinks: true, filter: (file) => !UNNEEDED.test(file) };
  for (const dir of withDependencies(path.join(ROOT, 'node_modules', name)))
    fs.cpSync(dir, path.join(target, path.relative(ROOT, dir)), options);
}

/** Puts rpio in /opt/rpio, as npm would have left it on a Pi with a compiler. */
function addRpio(root, addon) {
  const target = path.join(root, 'opt/rpio');
  copyInstalled('rpio', target);
  const build = path.join(target, 'node_modules/rpio/build');
  fs.rmSync(build, { recursive: true, force: true });
  fs.cpSync(addon, path.join(build, 'Release/rpio.node'));
}

/** The tarball, and an npm cache from which the guest can install it with no network. */
function addPackage(dir, { npmCpu }) {
  const sources = makeSources();
  fs.copyFileSync(sources.tarball, path.join(dir, 'package.tgz'));
  sources.remove();
  const trial = path.join(dir, 'trial');
  const target = ['--cpu', npmCpu, '--os', 'linux', '--libc', 'glibc', '--ignore-scripts', '--no-audit'];
  run(['npm', 'install', '--prefix', trial, '--cache', 'npm-cache', ...target, './package.tgz'], {
    cwd: dir,
  });
  fs.rmSync(trial, { recursive: true });
  // The cache answers only for the registry that filled it.
  fs.writeFileSync(path.join(dir, 'npmrc'), `registry=${run(['npm', 'config', 'get', 'registry'])}`);
}

function addTestFiles(root, architecture, modules) {
  const opt = path.join(root, 'opt');
  fs.cpSync(path.join(__dirname, '..', 'guest'), opt, { recursive: true });
  fs.renameSync(path.join(opt, 'init'), path.join(root, 'init'));
  fs.cpSync(modules, path.join(opt, 'modules'), { recursive: true });
  // Node-RED brings the npm that its palette manager uses.
  copyInstalled('node-red', opt);
  addPackage(opt, architecture);
  // The package keeps its ports to itself, so the tests that use them directly get a copy.
  buildSync({
    entryPoints: [path.join(ROOT, 'lib/port/host.ts')],
    bundle: true,
    platform: 'node',
    external: ['koffi', 'rpio'],
    outfile: path.join(opt, 'ports.js'),
  });
}

/** The kernel unpacks archives that follow one another into the same file system. */
function appendArchive(file, root, env) {
  const names = run(['find', '.'], { cwd: root }).split('\n');
  const output = fs.openSync(file, 'a');
  run(['cpio', '--create', '--format=newc', '--owner=0:0'], {
    cwd: root,
    env,
    input: names.filter((name) => !UNNEEDED.test(name)).join('\n'),
    stdio: ['pipe', output, 'pipe'],
  });
  fs.closeSync(output);
}

/** Returns the paths of what QEMU boots, and an `env` for it. The `initramfs` is put in `dir`. */
function buildImage(machine, dir) {
  const { architecture } = machine;
  fs.mkdirSync(CACHE, { recursive: true });
  const host = describeHost();
  const env = prepareTools(host, architecture);
  const guestArchive = new Archive(host.mirror, GUEST_RELEASE, architecture.name);
  const toolArchive = new Archive(host.mirror, GUEST_RELEASE, host.architecture);
  const { kernelImage, deviceTree, modules } = prepareKernel(machine, guestArchive, toolArchive, env);
  const system = guestArchive.unpack(
    `system-${architecture.name}`,
    guestArchive.withDependencies(GUEST_PACKAGES),
  );

  const testFiles = path.join(dir, 'root');
  addTestFiles(testFiles, architecture, modules);
  if (machine.hasRpio) addRpio(testFiles, buildRpio(architecture, guestArchive, env));
  const initramfs = path.join(dir, 'initramfs');
  for (const root of [system, testFiles]) appendArchive(initramfs, root, env);
  return { kernelImage, deviceTree, initramfs, env };
}

module.exports = { buildImage };
