// A Linux machine under QEMU, with no network. Tests run on the host, and send functions to guest/agent.js.
const { spawn } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const readline = require('node:readline');
const { buildImage } = require('./image');

class Guest {
  #dir;
  #qemu;
  #ended;
  #waiting = new Map();
  #calls = 0;

  async boot(machine) {
    this.machine = machine;
    this.#dir = fs.mkdtempSync(path.join(os.tmpdir(), 'hd44780-'));
    const { kernelImage, deviceTree, initramfs, env } = buildImage(machine, this.#dir);
    const consoleLog = path.join(this.#dir, 'console');
    fs.writeFileSync(consoleLog, '');
    /** Where QEMU logs the writes to a machine's registers, if it is asked to. */
    this.traceLog = path.join(this.#dir, 'trace');
    // A panic ends QEMU. The self-tests of the kernel's ciphers would take most of the boot.
    const bootOptions = ['console=ttyAMA0 quiet panic=-1 cryptomgr.notests', ...machine.bootOptions];
    const command = [
      ...machine.qemu({ consoleLog, deviceTree, traceLog: this.traceLog }),
      ...['-nodefaults', '-nic', 'none', '-display', 'none', '-no-reboot'],
      ...['-kernel', kernelImage, '-initrd', initramfs, '-append', bootOptions.join(' ')],
    ];
    this.#qemu = spawn('nice', command, { env, stdio: ['pipe', 'pipe', 'inherit'] });
    process.on('exit', () => this.#qemu.kill('SIGKILL'));
    // A call that can't be written fails through #ended.
    this.#qemu.stdin.on('error', () => {});
    this.#ended = new Promise((resolve) => {
      this.#qemu.on('exit', () =>
        resolve({ error: `The guest has stopped:\n${fs.readFileSync(consoleLog)}` }),
      );
    });
    readline.createInterface(this.#qemu.stdout).on('line', (line) => {
      if (line.startsWith('{')) {
        const reply = JSON.parse(line);
        this.#waiting.get(reply.id)(reply);
        return;
      }
      // This is the console, on a machine with one serial port. A Pi can't end QEMU by itself.
      fs.appendFileSync(consoleLog, `${line}\n`);
      if (line.includes('Kernel panic')) this.#qemu.kill('SIGKILL');
    });
    await this.#replyTo('booted');
  }

  /** Calls `action(tools, ...args)` in the guest, as root. It sees none of the variables around it. */
  run(action, ...args) {
    const id = this.#calls++;
    this.#qemu.stdin.write(`${JSON.stringify({ id, source: `${action}`, args })}\n`);
    return this.#replyTo(id);
  }

  /** Runs a shell command as root, or as the user that Node-RED runs as, and returns its output. */
  shell(command, { asUser = false } = {}) {
    return this.run(({ shell }, ...args) => shell(...args), command, asUser);
  }

  /** Gives the devices to the ordinary user's group, as udev does on a Pi, or takes them away. */
  permitDevices(permitted = true) {
    const { devices } = this.machine;
    return this.shell(`chgrp ${permitted ? 1000 : 0} ${devices} && chmod g+rw ${devices}`);
  }

  async powerOff() {
    this.#qemu?.kill('SIGKILL');
    await this.#ended;
    if (this.#dir) fs.rmSync(this.#dir, { recursive: true, force: true });
  }

  async #replyTo(id) {
    const reply = new Promise((resolve) => this.#waiting.set(id, resolve));
    const { result, error } = await Promise.race([reply, this.#ended]);
    this.#waiting.delete(id);
    if (error) throw new Error(error);
    return result;
  }
}

/** One guest serves all scenarios, as booting takes long. */
module.exports = { guest: new Guest() };
