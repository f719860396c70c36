// The glass and keys on which the question is tried, with a payload to try it with.
import { ASK_SPEC } from '../../../lib/menu/questions/ask-spec';
import { inputOf } from '../../../lib/preview/source';
import type { AskTrialRequest, SentAnswer } from '../../admin/routes/menu-trial';
import { call } from '../../editor/api';
import { storedNames } from '../../editor/description';
import { previewedGlass } from '../../editor/displays';
import { button, el, labelledRow } from '../../editor/dom';
import type { Form } from '../../editor/form';
import type { Raw } from '../../editor/red';
import { knownSettings, parseSample, typedSamples, untypedMessage } from '../../editor/samples';
import { Trial, type TrialRun } from '../../editor/trial/trial';
import { wiredInto } from '../../editor/upstream';
import { textOf, wordOf } from '../../editor/values';
import { shared } from '../../editor/words';

type Subject = Omit<AskTrialRequest, keyof TrialRun>;

/** What a wired Inject node sends, or else something that suits the question. */
function likelyMessage(form: Form): Raw {
  const [injected] = inputOf(form.node, wiredInto).injected;
  if (injected) return injected;
  const [question, prompt] = [wordOf(form.get('question')), textOf(form.get('prompt'))];
  if (question === 'choice' && ['', '[]'].includes(textOf(form.get('options'))))
    return { payload: form.text('trial.options').split(',') };
  if (prompt.trim()) return untypedMessage(form.node, { template: prompt });
  return { payload: form.words.find(`trial.prompt.${question}`) ?? form.text('trial.prompt.confirm') };
}

/** The output that a message takes, and what was added to it. */
function describe(form: Form, { output, message }: SentAnswer, given: Raw): string {
  const added = Object.entries(message).filter(([name, value]) => textOf(value) !== textOf(given[name]));
  const outcome = form.text(output === 1 ? 'trial.answered' : 'trial.notAnswered');
  return [outcome, ...added.map(([name, value]) => `${name}: ${JSON.stringify(value)}`)].join(', ');
}

export function addAskTrial(form: Form): void {
  const again = button(form.text('trial.again'), () => trial.startAgain());
  const trial = new Trial<Subject>(form, async (subject, run) => {
    const { isOpen, sent, ...glass } = await call('ask-trial', { ...subject, ...run });
    again.hidden = isOpen;
    const caption = isOpen ? form.text('trial.hint') : shared('trial.sent');
    return { ...glass, caption, sent: sent.map((answer) => describe(form, answer, subject.message)) };
  });
  again.hidden = true;
  trial.element.append(again);

  const samples = typedSamples(form.node);
  const sample = el('input', { type: 'text', id: 'lcd-ask-sample', 'data-part': 'sample' });
  sample.value = samples.get('') ?? '';
  sample.addEventListener('input', () => samples.set('', sample.value));
  form.section('main').append(labelledRow(form.text('trial.sample'), sample));

  form.onChange(() => {
    const likely = likelyMessage(form);
    sample.placeholder = textOf(likely.payload);
    trial.follow({
      display: previewedGlass(form),
      ask: knownSettings(Object.fromEntries(storedNames(ASK_SPEC).map((name) => [name, form.get(name)]))),
      message: sample.value ? { ...likely, payload: parseSample(sample.value) } : likely,
    });
  });
}
