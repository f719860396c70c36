import { PhrasedError } from '../../base/errors';
import { hex } from '../../base/hex';
import { named, phrase } from '../../base/phrase';
import { listed } from '../../base/values';
import type { SharedBus } from '../../bus/i2c/shared-bus';
import { NoAnswerError } from '../../port/port';
import { addressClaim } from '../../settings/claims';
import type { AddressBook } from './address-registry';
import type { Claimant, Claims } from './claims';
import { probe } from './i2c-scan';

/** A display's I2C address: the one that its settings name, or else the first usual one that answers. */
export class I2cAddress {
  /** What the status should say, if the address was a guess between several chips. */
  note: string | undefined;
  /** Once it is found, it stays until the next deploy. */
  private known: number | undefined;

  constructor(
    private readonly candidates: readonly number[],
    private readonly busNumber: number,
    private readonly claimant: Claimant,
    private readonly claims: Claims,
    private readonly book: AddressBook,
  ) {
    const [only, another] = candidates;
    if (only !== undefined && another === undefined) this.settleAt(only, 'named');
  }

  /** Where the display is, or is being looked for. */
  get tried(): readonly number[] {
    return this.known === undefined ? this.candidates.filter((each) => !this.isTaken(each)) : [this.known];
  }

  /** Finds the address if need be, and claims it. */
  async acquire(bus: SharedBus): Promise<number> {
    if (this.known === undefined) return this.find(bus);
    this.claim(this.known);
    return this.known;
  }

  claim(address: number): void {
    this.claims.take([this.nameOf(address)], this.claimant);
  }

  /** Whether the address is another display's. */
  isTaken(address: number): boolean {
    const name = this.nameOf(address);
    return (this.claims.otherHolder(name, this.claimant) ?? this.book.otherUse(name)) !== undefined;
  }

  private async find(bus: SharedBus): Promise<number> {
    const answering: number[] = [];
    let ownedByKernel: Error | undefined;
    for (const address of this.candidates) {
      if (this.book.otherUse(this.nameOf(address)) === 'named') continue;
      const answer = await probe(bus, address);
      if (answer instanceof Error) ownedByKernel ??= answer;
      else if (answer) answering.push(address);
    }
    const free = answering.find((address) => !this.isTaken(address));
    if (free === undefined) throw ownedByKernel ?? this.nothingFree();
    this.claim(free);
    this.settleAt(free, 'found');
    if (answering.length > 1) this.note = `${answering.map(hex).join(' and ')} both answer: set the address`;
    return free;
  }

  private nothingFree(): Error {
    if (this.tried.length > 0) return new NoAnswerError();
    const usual = listed(this.candidates.map(hex));
    return new PhrasedError(
      phrase`${named('i2cAddress')} is blank, but ${usual} would be another display's. Each display needs its own`,
    );
  }

  private settleAt(address: number, how: 'named' | 'found'): void {
    this.known = address;
    this.book.record(this.nameOf(address), how);
  }

  private nameOf(address: number): string {
    return addressClaim(this.busNumber, address);
  }
}
