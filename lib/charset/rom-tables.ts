/** What a character ROM holds. */
export interface RomTable {
  /** Runs of characters, each from its first code. Where one comes twice, the earlier code serves it. */
  runs: readonly (readonly [first: number, chars: Iterable<string>])[];
  /** More characters that these codes serve, though the codes are not read back as them. */
  standIns: readonly (readonly [first: number, chars: Iterable<string>])[];
}

/** The codes on which all ROMs agree. A00 has ¥ for the backslash and an arrow for the tilde. */
export const ASCII: RomTable = {
  runs: [
    [0x20, ' !"#$%&\'()*+,-./0123456789:;<=>?'],
    [0x40, '@ABCDEFGHIJKLMNOPQRSTUVWXYZ['],
    [0x5d, ']^_`abcdefghijklmnopqrstuvwxyz{|}'],
  ],
  standIns: [],
};

/** The Japanese ROM, which most panels have. 0xED is too rough for £, so the font draws that. */
export const A00: RomTable = {
  runs: [
    ...ASCII.runs,
    [0x5c, '¥'],
    [0x7e, '→←'],
    [0xa1, '。「」、·ヲァィゥェォャュョッ'],
    [0xb0, 'ーアイウエオカキクケコサシスセソ'],
    [0xc0, 'タチツテトナニヌネノハヒフヘホマ'],
    [0xd0, 'ミムメモヤユヨラリルレロワン゛°'],
    // The second g, j, p, q and y have tails that only the 5x10 font shows.
    [0xe0, 'αäßεµσρg√'],
    [0xe9, ['⁻¹']],
    [0xea, 'jˣ¢Ⱡñö'],
    [0xf0, 'pqθ∞ΩüΣπ'],
    [0xf8, ['x\u0304']],
    [0xf9, 'y千万円÷'],
    [0xff, '█'],
  ],
  standIns: [
    [0xa1, '｡｢｣､･ｦｧｨｩｪｫｬｭｮｯ'],
    [0xb0, 'ｰｱｲｳｴｵｶｷｸｹｺｻｼｽｾｿ'],
    [0xc0, 'ﾀﾁﾂﾃﾄﾅﾆﾇﾈﾉﾊﾋﾌﾍﾎﾏ'],
    [0xd0, 'ﾐﾑﾒﾓﾔﾕﾖﾗﾘﾙﾚﾛﾜﾝﾞﾟ'],
    [0x5c, '￥'],
    [0xa5, '・'],
    [0xde, ['\u3099', '\u309a']],
    [0xdf, '゜'],
    [0xe2, 'β'],
    [0xf2, 'Θ'],
  ],
};

/** The European ROM. It has Ф and φ where Latin-1 has Ø and ø, so the font draws those. */
export const A02: RomTable = {
  runs: [
    ...ASCII.runs,
    [0x10, '▶◀“”⏫⏬●↵↑↓→←≤≥▲▼'],
    [0x5c, '\\'],
    [0x7e, '~⌂'],
    [0x80, 'БДЖЗИЙЛПУЦЧШЩЪЫЭ'],
    [0x90, 'α♪ГπΣσ♬τ🔔ΘΩδ∞♥ε∩'],
    [0xa0, '⏸¡¢£¤¥¦§ƒ©ª«ЮЯ®‘'],
    [0xb0, '°±²³₧µ¶·ω¹º»¼½¾¿'],
    [0xc0, 'ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ'],
    [0xd0, 'ÐÑÒÓÔÕÖ×ФÙÚÛÜÝÞß'],
    [0xe0, 'àáâãäåæçèéêëìíîï'],
    [0xf0, 'ðñòóôõö÷φùúûüýþÿ'],
  ],
  standIns: [
    [0x99, 'θ'],
    [0xa5, '￥'],
    [0xdf, 'β'],
    [0xf8, 'ф'],
  ],
};
