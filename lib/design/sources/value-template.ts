// Reads the Jinja template with which a discovery message says where in a payload its value is.

const VALUE = /\bvalue(?:_json((?:\.\w+(?![\w(])|\[\s*(?:'[^']*'|"[^"]*"|\d+)\s*\])*))?(?!\w)/g;
const KEY = /\.(\w+)|'([^']*)'|"([^"]*)"|(\d+)/g;
/** What leaves a value as it is, apart from its type and its decimals. */
const HARMLESS =
  /\|\s*(?:float|int|round|default|is_defined|string|trim)\b(?:\([^()]*\))?|\b(?:float|int)(?=\()/g;
/** The tests with which a template passes over a message that lacks its value. */
const GUARD = /\{%-?\s*(?:if TEST|endif)\s*-?%\}|\bif TEST(?: else \S+?)?(?=\s*\}\})/.source.replaceAll(
  'TEST',
  '@(?: is defined| is not [nN]one)?(?: and @(?: is defined| is not [nN]one)?)*',
);

/**
 * `scale` is what the template multiplies the value by. It is missing where the template does more than that.
 * A template that reads no value, or several, gives `undefined`.
 */
export function readValueTemplate(template = ''): { path: string[]; scale?: number } | undefined {
  if (template === '') return { path: [], scale: 1 };
  const plain = template.replace(/\.get\(\s*('[^']*'|"[^"]*")[^()]*\)/g, '[$1]');
  const paths = Array.from(plain.matchAll(VALUE), ([, keys = '']) =>
    Array.from(keys.matchAll(KEY), (key) => key[1] ?? key[2] ?? key[3] ?? key[4] ?? ''),
  );
  // A guard may also test the objects that hold the value.
  const [path] = paths.toSorted((one, other) => other.length - one.length);
  if (!path || paths.some((other) => other.some((key, place) => key !== path[place]))) return undefined;
  const rest = plain
    .replace(VALUE, '@')
    .replace(new RegExp(GUARD, 'g'), '')
    .replace(HARMLESS, '')
    .replace(/[\s()]/g, '');
  const [whole, operator, factor = 1] = /^\{\{@(?:([*/])(\d*\.?\d+))?\}\}$/.exec(rest) ?? [];
  if (!whole || Number(factor) === 0) return { path };
  return { path, scale: operator === '/' ? 1 / Number(factor) : Number(factor) };
}
