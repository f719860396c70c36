const assert = require('node:assert/strict');
const { loadEditor } = require('./load');

const editor = loadEditor([
  'nodes/editor/description',
  'nodes/editor/field-form',
  'lib/base/errors',
  'lib/base/phrase',
  'lib/base/values',
]);
const { badSetting, badValue, explain, FIELD_FORM, gpioPin, InputError, named, optionOf, phrase, within } =
  editor;

const thrownBy = (work) => {
  try {
    work();
  } catch (error) {
    return error;
  }
  assert.fail('nothing was thrown');
};

describe('an error', () => {
  const inForm = (error, form = FIELD_FORM) => explain(form, error, {});

  it('has names for a flow, and labels for a form', () => {
    const error = badValue('max', 5, phrase`above ${named('min')}, which is ${7}`);
    assert.equal(error.message, 'max is 5; it must be above min, which is 7');
    assert.deepEqual(inForm(error), {
      message: '“To” is 5; it must be above “From”, which is 7',
      setting: 'max',
      settingPath: ['max'],
    });
  });

  it('leaves alone the words and values that only look like names', () => {
    const error = badValue('row', 'width', 'a row, and no min');
    assert.equal(inForm(error).message, '“Row” is "width"; it must be a row, and no min');
  });

  it("gives an option its label, and finds the display's settings too", () => {
    const error = badSetting('format', phrase`is ${optionOf('format', 'bar')}; see ${named('size')}`);
    assert.equal(error.message, 'format is bar; see size');
    assert.equal(inForm(error).message, '“Show as” is “Bar”; see “Size”');
  });

  it('says where in a list it lies, with the labels of that list', () => {
    const error = thrownBy(() =>
      within(['fields', 2], 'field 3', () =>
        within(['rules', 0], 'rule 1', () => {
          throw badValue('v', 'x', 'a number');
        }),
      ),
    );
    assert.equal(error.message, 'field 3: rule 1: v is "x"; it must be a number');
    assert.deepEqual([error.setting, error.settingPath], ['fields', ['fields', 2, 'rules', 0, 'v']]);
    assert.deepEqual(inForm(error.reason), {
      message: 'rule 1: “Value” is "x"; it must be a number',
      setting: 'rules',
      settingPath: ['rules', 0, 'v'],
    });
  });

  it("calls a pin what the form calls it, also after a trip through a route's JSON", () => {
    const { parts, message } = new InputError(phrase`${gpioPin(24)} is taken`);
    const form = { ...FIELD_FORM, pinName: (gpio) => (gpio === 24 ? 'pin 18' : undefined) };
    assert.equal(message, 'GPIO 24 is taken');
    assert.equal(inForm(new InputError(JSON.parse(JSON.stringify(parts))), form).message, 'pin 18 is taken');
  });
});
