/** Characters, and below them the ones whose dots they borrow, place for place. */
const PAIRS: readonly (readonly [alikes: string, originals: string])[] = [
  // Cyrillic from Latin
  ['АВСЕНІЈКМОРЅТХҮӀасеіјорѕхуһԛԝ', 'ABCEHIJKMOPSTXYIaceijopsxyhqw'],
  ['ЀЁЇӒӐӔӖӦѐёїӓӑӕӗӧӱ', 'ÈËÏÄĂÆĔÖèëïäăæĕöÿ'],
  // Greek from Latin, then from Cyrillic
  ['ΑΒΕΖΗΙΚΜΝΟΡΤΥΧοόϳ', 'ABEZHIKMNOPTYXoój'],
  ['ΓΠΦκ', 'ГПФк'],
  // Latin
  ['Đĸ', 'Ðк'],
  // Signs
  ['’μ∑∏∆ϴ\u2126⌀∅⋅∙', "'µΣПΔΘΩøø··"],
  ['►◄↲⏎♫❤‖■', '▶◀↵↵♬♥⏸█'],
];

/** For each character that reads the same as another at this size, that other one. */
export function lookAlikes(): Map<string, string> {
  return new Map(
    PAIRS.flatMap(([alikes, originals]) =>
      Array.from(alikes, (alike, place) => [alike, originals.charAt(place)] as const),
    ),
  );
}
