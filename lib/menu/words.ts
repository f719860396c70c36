import { localeOf } from '../text/locale';

/** The words that a menu shows besides the user's own. */
export interface Words {
  back: string;
  yes: string;
  no: string;
  on: string;
  off: string;
  /** What a list of no options says. */
  empty: string;
  wrongPin: string;
  locked: string;
}

/** How the display's language writes things. */
export interface Wording {
  words: Words;
  decimalSign: string;
}

// prettier-ignore
type Row = readonly [
  back: string, yes: string, no: string, on: string, off: string, empty: string, wrongPin: string, locked: string,
];

const ENGLISH: Row = ['Back', 'Yes', 'No', 'on', 'off', 'empty', 'Wrong PIN', 'Locked'];
const NORWEGIAN: Row = ['Tilbake', 'Ja', 'Nei', 'på', 'av', 'tom', 'Feil PIN', 'Låst'];

const BY_LANGUAGE: Readonly<Record<string, Row>> = {
  en: ENGLISH,
  cs: ['Zpět', 'Ano', 'Ne', 'zap', 'vyp', 'prázdné', 'Chybný PIN', 'Zamčeno'],
  da: ['Tilbage', 'Ja', 'Nej', 'til', 'fra', 'tom', 'Forkert PIN', 'Låst'],
  de: ['Zurück', 'Ja', 'Nein', 'ein', 'aus', 'leer', 'Falsche PIN', 'Gesperrt'],
  el: ['Πίσω', 'Ναι', 'Όχι', 'on', 'off', 'κενό', 'Λάθος PIN', 'Κλειδωμένο'],
  es: ['Volver', 'Sí', 'No', 'sí', 'no', 'vacía', 'PIN incorrecto', 'Bloqueado'],
  fi: ['Takaisin', 'Kyllä', 'Ei', 'päällä', 'pois', 'tyhjä', 'Väärä PIN', 'Lukittu'],
  fr: ['Retour', 'Oui', 'Non', 'marche', 'arrêt', 'vide', 'PIN incorrect', 'Verrouillé'],
  hu: ['Vissza', 'Igen', 'Nem', 'be', 'ki', 'üres', 'Hibás PIN', 'Zárolva'],
  it: ['Indietro', 'Sì', 'No', 'acceso', 'spento', 'vuoto', 'PIN errato', 'Bloccato'],
  // In katakana, which is the only Japanese script that a panel has.
  ja: ['モドル', 'ハイ', 'イイエ', 'オン', 'オフ', 'ナシ', 'PIN エラー', 'ロック'],
  nb: NORWEGIAN,
  nl: ['Terug', 'Ja', 'Nee', 'aan', 'uit', 'leeg', 'Onjuiste PIN', 'Vergrendeld'],
  nn: NORWEGIAN,
  no: NORWEGIAN,
  pl: ['Wstecz', 'Tak', 'Nie', 'wł.', 'wył.', 'pusta', 'Błędny PIN', 'Zablokowane'],
  pt: ['Voltar', 'Sim', 'Não', 'lig.', 'desl.', 'vazia', 'PIN errado', 'Bloqueado'],
  ro: ['Înapoi', 'Da', 'Nu', 'pornit', 'oprit', 'goală', 'PIN greșit', 'Blocat'],
  ru: ['Назад', 'Да', 'Нет', 'вкл', 'выкл', 'пусто', 'Неверный PIN', 'Закрыто'],
  sk: ['Späť', 'Áno', 'Nie', 'zap', 'vyp', 'prázdne', 'Nesprávny PIN', 'Zamknuté'],
  sv: ['Tillbaka', 'Ja', 'Nej', 'på', 'av', 'tom', 'Fel PIN', 'Låst'],
  tr: ['Geri', 'Evet', 'Hayır', 'açık', 'kapalı', 'boş', 'Yanlış PIN', 'Kilitli'],
  uk: ['Назад', 'Так', 'Ні', 'увімк', 'вимк', 'порожньо', 'Хибний PIN', 'Закрито'],
};

export const MENU_LANGUAGES = Object.keys(BY_LANGUAGE);

/** `language` is a tag such as `pt-BR`. One that has no words here gets the English ones. */
export function wordsFor(language: string | undefined, own: Partial<Words> = {}): Words {
  const [code = ''] = (language ?? '').toLowerCase().split('-');
  const [back, yes, no, on, off, empty, wrongPin, locked] =
    (MENU_LANGUAGES.includes(code) ? BY_LANGUAGE[code] : undefined) ?? ENGLISH;
  return {
    back: own.back ?? back,
    yes: own.yes ?? yes,
    no: own.no ?? no,
    on: own.on ?? on,
    off: own.off ?? off,
    empty,
    wrongPin,
    locked,
  };
}

export const wordingFor = (language: string | undefined, own?: Partial<Words>): Wording => ({
  words: wordsFor(language, own),
  decimalSign: localeOf({ language }).decimalSign,
});

/** A label gets one row of the panel, so it can't have line ends. */
export const oneLine = (text = ''): string => text.replace(/\s*[\r\n]\s*/g, ' ').trim();
