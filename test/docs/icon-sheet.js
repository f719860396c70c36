// Draws every icon above its name. After a change to the icons: node test/docs/icon-sheet.js > docs/images/icons.svg
const { ICONS } = require('../../dist/lib/charset/icons');

const [COLUMNS, WIDTH, HEIGHT, DOT] = [9, 92, 76, 5];

function drawn({ name, rows }, place) {
  const dots = rows.flatMap((bits, y) =>
    [0, 1, 2, 3, 4].filter((x) => bits & (16 >> x)).map((x) => `M${x * DOT} ${y * DOT}h4v4h-4z`),
  );
  const [left, top] = [(place % COLUMNS) * WIDTH + 34, Math.floor(place / COLUMNS) * HEIGHT + 12];
  return `<g transform="translate(${left} ${top})"><path d="${dots.join('')}"/><text x="12" y="56">${name}</text></g>`;
}

function iconSheet() {
  const size = `width="${COLUMNS * WIDTH}" height="${Math.ceil(ICONS.length / COLUMNS) * HEIGHT + 6}"`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} fill="#1a2210" font-family="sans-serif" font-size="13" text-anchor="middle">`,
    `<rect ${size} rx="6" fill="#b5d34a"/>`,
    ...ICONS.map(drawn),
    '</svg>\n',
  ].join('\n');
}

if (require.main === module) process.stdout.write(iconSheet());

module.exports = { iconSheet };
