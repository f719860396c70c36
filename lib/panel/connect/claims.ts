import { PhrasedError } from '../../base/errors';
import { optionOf, partsOf, phrase, type Phrase, worded } from '../../base/phrase';

/** A display, as far as an error message needs to know it. */
export interface Claimant {
  readonly name: string;
}

/** A display's name in an error, as data, so that a form can tell which display is in the way. */
export const displayNamed = ({ name }: Claimant): Phrase => optionOf('display', name, `"${name}"`);

/** The name of the display that an error says is in the way. */
export const displayNamedIn = (said: Phrase): string | undefined =>
  partsOf(said).flatMap((part) =>
    typeof part === 'object' && 'of' in part && part.of === 'display' ? part.value : [],
  )[0];

/**
 * Which display has which pin or I2C address, so that no two drive the same one.
 * A resource is named as a person would name it, such as "GPIO 24".
 */
export class Claims {
  private readonly holders = new Map<string, Claimant>();
  /** For each display on a bus, the pins of that bus. Many displays may share them. */
  private readonly busPins = new Map<Claimant, { bus: string; pins: readonly string[] }>();

  /** Takes all of `resources`, or throws and takes none. */
  take(resources: readonly Phrase[], claimant: Claimant): void {
    for (const resource of resources) {
      const other = this.otherHolder(resource, claimant);
      if (other) {
        throw new PhrasedError(
          phrase`The display ${displayNamed(other)} already uses ${resource}. Each display needs its own`,
        );
      }
      for (const [user, { bus, pins }] of this.busPins) {
        if (!pins.includes(worded(resource))) continue;
        throw new PhrasedError(
          phrase`${resource} belongs to ${bus}, which the display ${displayNamed(user)} uses. Choose another pin`,
        );
      }
    }
    for (const resource of resources) this.holders.set(worded(resource), claimant);
  }

  /** Keeps a bus's pins from being taken. Linux would hand them out, and the bus would stop working. */
  reserveBus(bus: string, pins: readonly Phrase[], claimant: Claimant): void {
    this.busPins.set(claimant, { bus, pins: pins.map((pin) => worded(pin)) });
  }

  otherHolder(resource: Phrase, claimant: Claimant): Claimant | undefined {
    const holder = this.holders.get(worded(resource));
    return holder === claimant ? undefined : holder;
  }

  releaseAll(claimant: Claimant): void {
    this.busPins.delete(claimant);
    for (const [resource, holder] of this.holders) if (holder === claimant) this.holders.delete(resource);
  }
}
