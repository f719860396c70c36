import type { Bitmap } from '../hd44780/glass';

const wordsOf = (line: string) => line.trim().split(/ +/);
const bitsOf = (dots: string) => parseInt(dots.replaceAll('#', '1').replaceAll('.', '0'), 2);

/**
 * Reads glyphs that are drawn side by side with `#` and `.`, each below its label.
 * An empty line starts the next band of them.
 */
export function readDotArt(art: string): [label: string, rows: Bitmap][] {
  return art
    .trim()
    .split('\n\n')
    .flatMap((band) => {
      const [labels = [], ...lines] = band.split('\n').map(wordsOf);
      return labels.map((label, place): [string, Bitmap] => [
        label,
        lines.map((line) => bitsOf(line[place] ?? '')),
      ]);
    });
}
