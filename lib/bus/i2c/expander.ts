/** A chip that turns I2C bytes into pin levels. A *state* is the levels of all its pins. */
export interface Expander {
  readonly bytesPerState: number;
  /** From any state of the chip: sets it up, with the pins at `idle`. E falls before anything else moves. */
  prepare(idle: number): Promise<void>;
  /** Gives the pins each state in turn, in one write. */
  write(states: readonly number[]): Promise<void>;
  /** Lets the panel drive these pins, which the states must also leave high. */
  setInputs(mask: number): Promise<void>;
  /** The levels of the pins in `mask`, by default the panel's data lines. Other bits are undefined. */
  read(mask?: number): Promise<number>;
  /** False once it has lost power. */
  isUndisturbed(): Promise<boolean>;
}
