// The words that a suggested field shows, in the display's language. They are as short as each language allows.

// prettier-ignore
export const WORDS = [
  'on', 'off', 'open', 'shut', 'opening', 'closing', 'locked', 'unlocked', 'motion', 'occupied', 'detected', 'clear',
  'wet', 'dry', 'alarm', 'ok', 'low', 'high', 'problem', 'online', 'offline', 'home', 'away', 'hot', 'cold',
  'charging', 'plugged', 'unplugged', 'running', 'moving', 'stopped', 'update', 'allShut', 'none', 'sum', 'average',
] as const;

export type Word = (typeof WORDS)[number];

const ENGLISH = `On, Off, Open, Shut, Opening, Closing, Locked, Unlocked, Motion, Occupied, Detected, Clear,
  Wet, Dry, Alarm, OK, Low, High, Problem, Online, Offline, Home, Away, Hot, Cold,
  Charging, Plugged, Unplugged, Running, Moving, Stopped, Update, All shut, None, Sum, Avg`;

const NORWEGIAN = `På, Av, Åpen, Lukket, Åpner, Lukker, Låst, Ulåst, Bevegelse, Opptatt, Oppdaget, Rolig,
  Våt, Tørr, Alarm, OK, Lav, Høy, Feil, Tilkoblet, Frakoblet, Hjemme, Borte, Varm, Kald,
  Lader, Tilkoblet, Frakoblet, Kjører, Beveges, Stoppet, Oppdater, Alt lukket, Ingen, Sum, Snitt`;

/** Each has its words in the order of `WORDS`. */
export const LANGUAGES: Record<string, string> = {
  en: ENGLISH,
  cs: `Zap, Vyp, Otevřeno, Zavřeno, Otevírá, Zavírá, Zamčeno, Odemčeno, Pohyb, Obsazeno, Zjištěno, Klid,
    Mokro, Sucho, Poplach, OK, Málo, Hodně, Porucha, Online, Offline, Doma, Pryč, Horko, Chladno,
    Nabíjí, Zapojeno, Odpojeno, Běží, Pohyb, Stojí, Aktualiz., Vše zavřeno, Nic, Součet, Průměr`,
  da: `Til, Fra, Åben, Lukket, Åbner, Lukker, Låst, Ulåst, Bevægelse, Optaget, Opdaget, Ro,
    Våd, Tør, Alarm, OK, Lav, Høj, Fejl, Online, Offline, Hjemme, Ude, Varm, Kold,
    Oplader, Tilsluttet, Frakoblet, Kører, Bevæges, Stoppet, Opdater, Alt lukket, Ingen, Sum, Snit`,
  de: `An, Aus, Offen, Zu, Öffnet, Schließt, Verriegelt, Entriegelt, Bewegung, Belegt, Erkannt, Frei,
    Nass, Trocken, Alarm, OK, Niedrig, Hoch, Störung, Online, Offline, Zuhause, Weg, Heiß, Kalt,
    Lädt, Verbunden, Getrennt, Läuft, Bewegt, Steht, Update, Alles zu, Keine, Summe, Mittel`,
  es: `Enc., Apag., Abierto, Cerrado, Abriendo, Cerrando, Bloqueado, Desbloq., Movim., Ocupado, Detectado, Libre,
    Mojado, Seco, Alarma, OK, Bajo, Alto, Fallo, En línea, Sin red, En casa, Fuera, Calor, Frío,
    Cargando, Enchufado, Desenchuf., En marcha, Moviendo, Parado, Actualizar, Todo cerrado, Ninguno, Suma, Media`,
  fi: `Päällä, Pois, Auki, Kiinni, Avautuu, Sulkeutuu, Lukossa, Avattu, Liikettä, Varattu, Havaittu, Vapaa,
    Märkä, Kuiva, Hälytys, OK, Matala, Korkea, Vika, Online, Offline, Kotona, Poissa, Kuuma, Kylmä,
    Lataa, Kytketty, Irti, Käy, Liikkuu, Seis, Päivitys, Kaikki kiinni, Ei yhtään, Summa, Keskim.`,
  fr: `Marche, Arrêt, Ouvert, Fermé, Ouverture, Fermeture, Verrouillé, Déverr., Mouvement, Occupé, Détecté, Calme,
    Humide, Sec, Alarme, OK, Faible, Haut, Panne, En ligne, Hors ligne, Présent, Absent, Chaud, Froid,
    En charge, Branché, Débranché, En cours, En mouv., Arrêté, À màj, Tout fermé, Aucun, Total, Moy.`,
  hu: `Be, Ki, Nyitva, Zárva, Nyílik, Záródik, Bezárva, Feloldva, Mozgás, Foglalt, Észlelve, Szabad,
    Nedves, Száraz, Riasztás, OK, Alacsony, Magas, Hiba, Online, Offline, Otthon, Távol, Forró, Hideg,
    Tölt, Bedugva, Kihúzva, Fut, Mozog, Áll, Frissítés, Mind zárva, Nincs, Összeg, Átlag`,
  it: `Acceso, Spento, Aperto, Chiuso, Apertura, Chiusura, Bloccato, Sbloccato, Movimento, Occupato, Rilevato, Libero,
    Bagnato, Asciutto, Allarme, OK, Basso, Alto, Guasto, Online, Offline, In casa, Fuori, Caldo, Freddo,
    In carica, Collegato, Scollegato, In corso, In moto, Fermo, Aggiorna, Tutto chiuso, Nessuno, Somma, Media`,
  nb: NORWEGIAN,
  nl: `Aan, Uit, Open, Dicht, Opent, Sluit, Op slot, Van slot, Beweging, Bezet, Gemeld, Vrij,
    Nat, Droog, Alarm, OK, Laag, Hoog, Storing, Online, Offline, Thuis, Weg, Heet, Koud,
    Laadt, Verbonden, Los, Actief, Beweegt, Gestopt, Update, Alles dicht, Geen, Som, Gem.`,
  no: NORWEGIAN,
  pl: `Wł., Wył., Otwarte, Zamknięte, Otwiera, Zamyka, Zablok., Odblok., Ruch, Zajęte, Wykryto, Spokój,
    Mokro, Sucho, Alarm, OK, Niski, Wysoki, Awaria, Online, Offline, W domu, Poza domem, Gorąco, Zimno,
    Ładuje, Podłączony, Odłączony, Działa, W ruchu, Stoi, Aktualiz., Zamknięte, Brak, Suma, Średnia`,
  pt: `Ligado, Desl., Aberto, Fechado, Abrindo, Fechando, Trancado, Destranc., Movimento, Ocupado, Detectado, Livre,
    Molhado, Seco, Alarme, OK, Baixo, Alto, Falha, Online, Offline, Em casa, Fora, Quente, Frio,
    Em carga, Conectado, Desconect., Ativo, Movendo, Parado, Atualizar, Tudo fechado, Nenhum, Soma, Média`,
  ru: `Вкл, Выкл, Открыто, Закрыто, Открыв., Закрыв., Заперто, Отперто, Движение, Занято, Есть, Нет,
    Мокро, Сухо, Тревога, Норма, Низкий, Высокий, Сбой, В сети, Не в сети, Дома, Не дома, Жарко, Холодно,
    Заряд, Подключ., Отключ., Работает, Движется, Стоит, Обновить, Всё закрыто, Нет, Сумма, Средн.`,
  sv: `På, Av, Öppen, Stängd, Öppnar, Stänger, Låst, Olåst, Rörelse, Upptaget, Upptäckt, Lugnt,
    Våt, Torr, Larm, OK, Låg, Hög, Fel, Online, Offline, Hemma, Borta, Varm, Kall,
    Laddar, Ansluten, Urkopplad, Igång, Rör sig, Stoppad, Uppdatera, Allt stängt, Inga, Summa, Medel`,
  tr: `Açık, Kapalı, Açık, Kapalı, Açılıyor, Kapanıyor, Kilitli, Kilitsiz, Hareket, Dolu, Algılandı, Sakin,
    Islak, Kuru, Alarm, Normal, Düşük, Yüksek, Arıza, Bağlı, Kopuk, Evde, Dışarıda, Sıcak, Soğuk,
    Şarjda, Takılı, Çıkarıldı, Çalışıyor, Hareketli, Durdu, Güncelle, Hepsi kapalı, Yok, Toplam, Ort.`,
  uk: `Увімк, Вимк, Відкрито, Закрито, Відкрив., Закрив., Замкнено, Відімкн., Рух, Зайнято, Є, Немає,
    Мокро, Сухо, Тривога, Норма, Низький, Високий, Збій, У мережі, Офлайн, Вдома, Не вдома, Гаряче, Холодно,
    Заряд, Підключ., Відключ., Працює, Рухається, Стоїть, Оновити, Усе закрито, Немає, Сума, Середн.`,
};

/** A language that isn't listed gets English. */
export function wordIn(word: Word, language = 'en'): string {
  const [primary = ''] = language.toLowerCase().split(/[-_]/);
  return (LANGUAGES[primary] ?? ENGLISH).split(/,\s+/)[WORDS.indexOf(word)] ?? word;
}
