const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { CONSTANTS, STRUCTS } = require('../../dist/lib/port/uapi');
const { needsNative } = require('../stand-in/build');

describe("the kernel's interface", () => {
  needsNative();

  it('has the struct layouts and ioctl numbers of its headers', () => {
    const ours = { ...CONSTANTS };
    for (const [name, { size, ...members }] of Object.entries(STRUCTS)) {
      ours[`sizeof(struct ${name})`] = size;
      for (const [member, offset] of Object.entries(members))
        ours[`offsetof(struct ${name}, ${member})`] = offset;
    }
    const source = [
      ...['stddef.h', 'stdio.h', 'linux/gpio.h', 'linux/i2c-dev.h'].map((header) => `#include <${header}>`),
      'int main(void) {',
      ...Object.keys(ours).map((expression) => `printf("%u\\n", (unsigned)(${expression}));`),
      '}',
    ];
    const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'hd44780-'));
    try {
      const probe = path.join(dir, 'probe');
      execFileSync('cc', ['-x', 'c', '-o', probe, '-'], { input: source.join('\n') });
      const values = execFileSync(probe, { encoding: 'utf8' }).split('\n').map(Number);
      assert.deepEqual(ours, Object.fromEntries(Object.keys(ours).map((key, i) => [key, values[i]])));
    } finally {
      fs.rmSync(dir, { recursive: true });
    }
  });
});
