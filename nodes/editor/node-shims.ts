// The editor checks settings with the runtime's own readers. They mention these parts of Node.js for the sake
// of messages, which the editor never gives them. The build puts this file in their place.

export const types = {
  isUint8Array: (value: unknown) => value instanceof Uint8Array,
  isDate: (value: unknown) => value instanceof Date,
};

export const Buffer = { isBuffer: () => false };
