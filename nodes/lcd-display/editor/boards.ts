import { hex } from '../../../lib/base/hex';
import type { Pins } from '../../../lib/hd44780/signals';
import type { DisplaySettings } from '../../../lib/settings/display';
import { UNKNOWN_SUPPLY } from '../../../lib/settings/display-spec';
import { BOARDS, HARDWARE, usualBoard } from '../../../lib/settings/hardware';
import { NEEDED } from '../../../lib/settings/pins';
import { settingsOf } from '../../editor/displays';
import { el, labelledRow } from '../../editor/dom';
import type { Form } from '../../editor/form';
import type { Raw } from '../../editor/red';
import { textOf } from '../../editor/values';
import type { AddressBox } from './address';
import { hasBoards, hasContrastSetting, usesChipPins, usesGpio, usesHeaderPins } from './conditions';
import { isPhysical } from './wires/header-numbers';
import { renumberedTexts } from './wires/numbering';
import { ANY_SERIAL_PINS, hasTwoControllers, pinTexts } from './wires/panel-pins';
import type { PinBoxes, PinTexts } from './wires/pin-boxes';

type Board = (typeof BOARDS)[number];

const OWN_WIRING = 'own';

const boardsFor = (connection: string) => BOARDS.filter((board) => board.connection === connection);

const hasPins = (pins: Pins, others: Pins) => NEEDED.every((signal) => pins[signal] === others[signal]);

const fits = (board: Board, settings: DisplaySettings) =>
  hasPins(board.pins, settings.pins) &&
  board.rgbAddress === settings.rgbAddress &&
  (board.lightMilliamps ?? settings.lightMilliamps) === settings.lightMilliamps &&
  (usesHeaderPins({ connection: board.connection }) ||
    (board.backlightInverted ?? false) === settings.backlightInverted);

/** The settings, besides the pins, that belong to one kind of board and would be wrong for another. */
const BOARD_SETTINGS = [
  'backlightInverted',
  'rgbAddress',
  'lightMilliamps',
  'supplyVolts',
  'i2cAddress',
  'readBack',
];

const boardSettingsOf = (values: Raw): Raw =>
  Object.fromEntries(BOARD_SETTINGS.map((setting) => [setting, values[setting]]));

/** The settings of a board's own light, as the form stores them. */
export const lightOf = ({ rgbAddress, lightMilliamps }: Board): Raw => ({
  rgbAddress: rgbAddress === undefined ? '' : hex(rgbAddress),
  lightMilliamps: textOf(lightMilliamps),
});

/** The list of known boards. It is no setting: it fills in others, and shows which board they describe. */
export class Boards {
  private readonly select: HTMLSelectElement;
  /** What was filled in for each connection that the user has left, in case they come back to it. */
  private readonly left = new Map<string, { texts: PinTexts; wasPhysical: boolean; settings: Raw }>();
  private connection: string;
  /** "My own wiring" was chosen, and stays even while the pins are still a known board's. */
  private wantsOwn = false;
  private hadTwoControllers: boolean;

  constructor(
    private readonly form: Form,
    private readonly pins: PinBoxes,
    private readonly address: AddressBox,
  ) {
    this.select = el('select', { id: form.idOf('board'), 'data-part': 'board' });
    this.connection = form.control('connection').value;
    this.hadTwoControllers = hasTwoControllers(form.values());
    form
      .block('connection')
      .after(form.showIf(labelledRow(form.text('board.label'), this.select), hasBoards));
    form.control('connection').addEventListener('input', () => this.followConnection());
    this.select.addEventListener('input', () => this.followList());
    form.onChange(() => {
      this.followSize();
      this.select.value = this.wantsOwn ? OWN_WIRING : (this.describedBoard() ?? OWN_WIRING);
    });
    this.fillList();
  }

  /** Takes the settings that Detect found. One that makes no difference stays blank, as it would for a listed board. */
  fillIn(found: Raw): void {
    const { form } = this;
    const { connection, pins, i2cAddress, ...others } = {
      backlightInverted: '',
      rgbAddress: '',
      lightMilliamps: '',
      ...found,
    } as Raw;
    if (connection !== this.connection) {
      form.control('connection').value = textOf(connection);
      this.followConnection();
    }
    this.wantsOwn = false;
    this.pins.set(
      Object.fromEntries(Object.entries(pins ?? {}).map(([signal, bit]) => [signal, textOf(bit)])),
    );
    this.placeSecondEnable();
    this.address.choose(textOf(i2cAddress));
    this.address.confirm();
    const meaning = JSON.stringify(settingsOf(found));
    for (const [setting, value] of Object.entries(others)) {
      const isDefault = JSON.stringify(settingsOf({ ...found, [setting]: '' })) === meaning;
      // The user has named the supply, and it should read as their choice.
      form.set({ [setting]: isDefault && setting !== 'supplyVolts' ? '' : value });
    }
  }

  /** What the usual board of its kind has is the default, and stays blank. */
  private use(board: Board): void {
    const { form } = this;
    const { connection, pins, backlightInverted = false } = board;
    this.wantsOwn = false;
    if (usesHeaderPins({ connection })) {
      // A guide places only the six needed wires. Any others, and the light's polarity, are the user's own.
      this.pins.set({ ...this.pins.texts(), ...pinTexts(pins, form.values()) });
      return;
    }
    const usual = usualBoard(HARDWARE[connection]);
    const hasUsualPins = usual !== undefined && hasPins(pins, usual.pins);
    const hasUsualLight = backlightInverted === (hasUsualPins && usual.backlightInverted === true);
    this.pins.set(hasUsualPins ? {} : pinTexts(pins, form.values()));
    this.placeSecondEnable();
    form.set({
      backlightInverted: hasUsualLight ? '' : backlightInverted,
      ...lightOf(board),
    });
  }

  private get fold(): HTMLDetailsElement {
    return this.form.section('wiring') as HTMLDetailsElement;
  }

  private fillList(): void {
    const { connection, form } = this;
    const ids = [...boardsFor(connection).map((board) => board.id), OWN_WIRING];
    this.select.replaceChildren(...ids.map((id) => el('option', { value: id }, form.text(`board.${id}`))));
    this.fold.open = usesGpio({ connection });
  }

  private followList(): void {
    const board = BOARDS.find(({ id }) => id === this.select.value);
    if (board) this.use(board);
    else this.wantsOwn = this.fold.open = true;
  }

  /** Header pins make no sense as a chip's bits, so each connection has pins of its own. */
  private followConnection(): void {
    const { form, pins } = this;
    const values = form.values();
    const physical = isPhysical(values);
    this.left.set(this.connection, {
      texts: pins.texts(),
      wasPhysical: physical,
      settings: boardSettingsOf(values),
    });
    this.connection = form.control('connection').value;
    this.wantsOwn = false;
    this.fillList();
    const earlier = this.left.get(this.connection);
    const texts = earlier?.texts ?? {};
    const isRenumbered = usesHeaderPins(values) && earlier?.wasPhysical === !physical;
    pins.set(isRenumbered ? renumberedTexts(texts, physical) : texts);
    form.set(
      earlier?.settings ?? boardSettingsOf(hasContrastSetting(values) ? { supplyVolts: UNKNOWN_SUPPLY } : {}),
    );
    if (earlier) this.placeSecondEnable();
    else this.address.fillWithGuess();
  }

  private followSize(): void {
    const hasTwo = hasTwoControllers(this.form.values());
    if (hasTwo === this.hadTwoControllers) return;
    this.hadTwoControllers = hasTwo;
    this.placeSecondEnable();
  }

  /** A backpack for a 40x4 has the second enable on the bit that is R/W for other sizes. */
  private placeSecondEnable(): void {
    const values = this.form.values();
    if (!usesChipPins(values)) return;
    const texts = this.pins.texts();
    const known = boardsFor(this.connection).map(({ pins }) => pinTexts(pins, values));
    const bit = known.find((board) => NEEDED.every((signal) => board[signal] === texts[signal]))?.rw;
    if (bit === undefined) return;
    const { rw = '', e2 } = texts;
    if (!hasTwoControllers(values)) {
      if (e2 === bit) this.pins.set({ ...texts, rw: rw || bit, e2: '' });
    } else if (!e2) this.pins.set({ ...texts, rw: rw === bit ? '' : rw, e2: bit });
  }

  /** Only the wiring is read, so that a slip elsewhere in the form doesn't change the board. */
  private describedBoard(): string | undefined {
    const { connection } = this;
    const { pins, numbering, backlightInverted, rgbAddress, lightMilliamps } = this.form.values();
    const wiring = usesHeaderPins({ connection }) ? { numbering } : { serialPins: ANY_SERIAL_PINS };
    const settings = settingsOf({
      connection,
      pins,
      backlightInverted,
      rgbAddress,
      lightMilliamps,
      ...wiring,
    });
    return boardsFor(connection).find((board) => settings && fits(board, settings))?.id;
  }
}
