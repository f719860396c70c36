// Debian's current kernel, and the tests' own modules built for it.
const fs = require('node:fs');
const path = require('node:path');
const { cached, run } = require('./cache');

const MODULE_SOURCE = path.join(__dirname, '..', 'module');

const filesUnder = (dir) => fs.readdirSync(dir, { recursive: true }).map((file) => path.join(dir, file));

/**
 * The kernel's build tools may need a newer C library than this machine has. So each is replaced by a
 * script that runs it with the library that was unpacked beside it.
 */
function useOwnLibraries(kbuild, scripts) {
  const loader = filesUnder(path.join(kbuild, 'usr/lib')).find((file) =>
    /-gnu\w*\/ld-linux[^/]*$/.test(file),
  );
  for (const file of filesUnder(scripts)) {
    if (!fs.lstatSync(file).isFile() || fs.readFileSync(file).toString('latin1', 0, 4) !== '\x7fELF')
      continue;
    fs.renameSync(file, `${file}.elf`);
    const script = `#!/bin/sh\nexec '${loader}' --library-path '${path.dirname(loader)}' --argv0 "$0" '${file}.elf' "$@"\n`;
    fs.writeFileSync(file, script, { mode: 0o755 });
  }
}

/** Returns the paths of what is built. Debian's headers expect to be installed, so a copy is adapted. */
function buildModules(dir, { architecture, version, kernel, kbuild, env }) {
  const release = `${version}-${architecture.kernelFlavour}`;
  const headers = path.join(dir, 'usr/src', `linux-headers-${release}`);
  const common = path.join(dir, 'usr/src', `linux-headers-${version}-common`);
  const scripts = path.join(dir, 'usr/lib', `linux-kbuild-${version}`);
  fs.mkdirSync(path.dirname(scripts), { recursive: true });
  run(['cp', '-a', path.join(kernel, 'usr/src'), path.join(dir, 'usr')]);
  run(['cp', '-a', path.join(kbuild, 'usr/lib', path.basename(scripts)), scripts]);
  useOwnLibraries(kbuild, scripts);
  fs.writeFileSync(path.join(headers, 'Makefile'), `include ${common}/Makefile\n`);

  const build = path.join(dir, 'usr/module');
  fs.cpSync(MODULE_SOURCE, build, { recursive: true });
  const variables = [
    `M=${build}`,
    `ARCH=${architecture.kernelArch}`,
    `CROSS_COMPILE=${architecture.compilerPrefix}-`,
    `CC=${architecture.compilerPrefix}-gcc`,
    // These need pahole, or a compiler as new as the one that built the kernel.
    'CONFIG_DEBUG_INFO_BTF_MODULES=',
    'CONFIG_CC_HAS_MIN_FUNCTION_ALIGNMENT=',
  ];
  run(['make', '-C', headers, ...variables, 'modules'], { env });
  return filesUnder(build);
}

/**
 * Returns the kernel's image, the machine's device tree if it needs one, and a folder of modules whose names sort in the order of loading.
 * `guestArchive` and `toolArchive` are the guest's release, for its architecture and for this machine's.
 */
function prepareKernel(machine, guestArchive, toolArchive, env) {
  const { architecture } = machine;
  const { name, kernelFlavour } = architecture;
  const [image] = guestArchive.dependenciesOf(`linux-image-${kernelFlavour}`);
  const version = image.slice('linux-image-'.length, -`-${kernelFlavour}`.length);
  const headers = [kernelFlavour, 'common'].map((part) => `linux-headers-${version}-${part}`);
  const kernel = guestArchive.unpack(`kernel-${name}`, [image, ...headers]);
  const kbuild = toolArchive.unpack('kbuild', toolArchive.withDependencies([`linux-kbuild-${version}`]));

  const source = filesUnder(MODULE_SOURCE).map((file) => fs.readFileSync(file, 'utf8'));
  const modules = cached(`modules-${machine.name}`, [kernel, machine.modules, source], (dir) => {
    const available = [
      ...filesUnder(path.join(kernel, 'usr/lib/modules')),
      ...buildModules(dir, { architecture, version, kernel, kbuild, env }),
    ];
    machine.modules
      .flatMap((module) => available.filter((file) => new RegExp(`/${module}\\.ko(\\.xz)?$`).test(file)))
      .forEach((file, i) => fs.copyFileSync(file, path.join(dir, `${i}-${path.basename(file)}`)));
    fs.rmSync(path.join(dir, 'usr'), { recursive: true });
  });
  return {
    kernelImage: path.join(kernel, 'boot', `vmlinuz-${version}-${kernelFlavour}`),
    deviceTree: machine.deviceTree && path.join(kernel, 'usr/lib', image, machine.deviceTree),
    modules,
  };
}

module.exports = { prepareKernel };
