/** The processors, by Debian's name for their architecture. */
const ARCHITECTURES = {
  arm64: {
    name: 'arm64',
    kernelFlavour: 'arm64',
    kernelArch: 'arm64',
    compilerPrefix: 'aarch64-linux-gnu',
    compiler: 'gcc',
    npmCpu: 'arm64',
  },
  armhf: {
    name: 'armhf',
    kernelFlavour: 'armmp',
    kernelArch: 'arm',
    compilerPrefix: 'arm-linux-gnueabihf',
    // rpio is written in C++.
    compiler: 'g++',
    npmCpu: 'arm',
  },
};

module.exports = { ARCHITECTURES };
