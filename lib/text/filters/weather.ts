// The icon for each of the ways in which weather services name a condition.
import { lazy } from '../../base/lazy';
import { numberOf, wordOf } from '../value';

/**
 * Each icon with Home Assistant's condition, the WMO codes of Open-Meteo (0 to 99), and
 * OpenWeatherMap's ids (200 to 804), icon names and main words.
 */
const CONDITIONS = {
  '☀': 'sunny 0 1 800 01d clear',
  '🌙': 'clear-night 01n',
  '⛅': 'partlycloudy partly-cloudy 2 801 802 02d',
  '☁': 'cloudy 3 803 804 02n 03d 03n 04d 04n clouds',
  '🌫': 'fog 45 48 701 711 721 731 741 751 761 50d 50n mist smoke haze dust sand',
  '🌧': 'rainy 51 53 55 61 63 80 81 300 301 302 310 311 312 313 314 321 500 501 520 521 531 09d 09n 10d 10n drizzle rain',
  '⛆': 'pouring 65 82 502 503 504 522',
  '⛇': 'snowy-rainy 56 57 66 67 68 69 83 84 511 611 612 613 615 616',
  '❄': 'snowy 71 73 75 77 85 86 600 601 602 620 621 622 13d 13n snow',
  '🧊': 'hail 87 88 89 90',
  '🌩': 'lightning 17 210 211 212 221',
  '⛈': 'lightning-rainy 95 96 97 99 200 201 202 230 231 232 11d 11n thunderstorm',
  '💨': 'windy 18 771 squall',
  '🌬': 'windy-variant',
  '⚠': 'exceptional 19 762 781 ash tornado',
};

const icons = lazy(
  () =>
    new Map(
      Object.entries(CONDITIONS).flatMap(([icon, names]) => names.split(' ').map((name) => [name, icon])),
    ),
);

export function weatherIcon(value: unknown): string | undefined {
  const code = numberOf(value);
  return icons().get(Number.isNaN(code) ? (wordOf(value)?.replace(/[_ ]/g, '-') ?? '') : String(code));
}
