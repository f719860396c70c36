// What is printed: the four rows of a 20x4, for the nth message.
const LETTERS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ';
const letters = (start, length) => Array.from({ length }, (_, i) => LETTERS[(start + i) % 26]).join('');

const WORK = {
  allCells: (n) => [0, 1, 2, 3].map((row) => letters(n + row * 5, 20)),
  oneDigit: (n) => [
    'Living room    21.5C',
    `Outside        12.${n % 10}C`,
    'Humidity         48%',
    'Pressure    1013 hPa',
  ],
};

module.exports = { WORK, letters };
