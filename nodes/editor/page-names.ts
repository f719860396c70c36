// Help with a setting that names a page: the names that there are, and a warning for one that nobody prints on.
import { MAIN_PAGE } from '../../lib/screen/commands';
import type { Form, Problem } from './form';
import { pageNames, pageOf, printersBeside } from './pages';
import type { EditorNode, Raw } from './red';
import { addSuggestions } from './suggestions';
import { textOf, usesEnvironment } from './values';
import { shared } from './words';

/** Offers the pages that other nodes print on, unless there is only the main one. */
export function addPageChips(form: Form, setting = 'page'): void {
  addSuggestions(form, setting, () => {
    const names = pageNames({ display: form.displayId }, form.node);
    return names.every((name) => name === MAIN_PAGE) ? [] : names;
  });
}

export function unusedPageWarnings(setting: string, values: Raw, node: EditorNode): Problem[] {
  const page = pageOf({ page: values[setting] });
  const printers = printersBeside(values, node);
  const isUnknown = usesEnvironment([values.display, printers.map((each) => each.page)]);
  if (page === MAIN_PAGE || isUnknown || printers.map(pageOf).includes(page)) return [];
  return [{ message: shared('common.unusedPage', { page: textOf(values[setting]).trim() }), setting }];
}
