// The only file that imports Leaflet. It is fetched when a map is first opened.
import * as L from 'leaflet';
import 'leaflet/dist/leaflet.css';
import '../styles/map.css';
import type { Tone } from './parts.tsx';

export interface Pin {
  key: string;
  latitude: number;
  longitude: number;
  label: string;
  /** What the pin itself shows, so that colour never carries the meaning alone. */
  sign: string;
  tone: Tone;
  highlighted: boolean;
}

export interface MapSetup {
  tiles: string | null;
  attribution: string | null;
  zoomIn: string;
  zoomOut: string;
  choose(key: string): void;
}

/** Street level; closer than this, a lone site would show nothing round it. */
const CLOSEST_FIT = 16;
const CLOSEST_ZOOM = 19;
const PIN_PIXELS = 26;
const EDGE_PIXELS = 48;
/** With more pins than this, names would cover each other, and show only under the pointer. */
const MOST_NAMED_PINS = 12;

/** Leaflet takes a string as HTML, so users' text goes to it as an element. */
function element(text: string, className = ''): HTMLElement {
  return Object.assign(document.createElement('span'), { textContent: text, className });
}

export class LeafletMap {
  private readonly map: L.Map;
  private readonly markers = L.featureGroup();
  private readonly drawn = new Map<string, { marker: L.Marker; look: string }>();
  private fitted = '';

  constructor(
    container: HTMLElement,
    private readonly setup: MapSetup,
  ) {
    this.map = L.map(container, { zoomControl: false, attributionControl: false, maxZoom: CLOSEST_ZOOM });
    L.control.zoom({ zoomInTitle: setup.zoomIn, zoomOutTitle: setup.zoomOut }).addTo(this.map);
    L.control.scale({ imperial: false }).addTo(this.map);
    this.markers.addTo(this.map);
    if (!setup.tiles) return;
    // Tile providers ask to be told which site is calling, and the origin says no more than that.
    L.tileLayer(setup.tiles, { maxZoom: CLOSEST_ZOOM, referrerPolicy: 'origin' }).addTo(this.map);
    if (setup.attribution) L.control.attribution({ prefix: element(setup.attribution).innerHTML }).addTo(this.map);
  }

  /** Pins earlier in the list lie on top. The view moves only when the places change, not with each live update. */
  show(pins: Pin[]): void {
    const keys = new Set(pins.map(({ key }) => key));
    const places = [...keys].sort().join();
    if (places !== this.fitted && pins.length > 0) {
      const bounds = L.latLngBounds(pins.map(({ latitude, longitude }) => [latitude, longitude]));
      this.map.fitBounds(bounds, { maxZoom: CLOSEST_FIT, padding: [EDGE_PIXELS, EDGE_PIXELS], animate: false });
      this.fitted = places;
    }
    for (const key of this.drawn.keys()) if (!keys.has(key)) this.erase(key);
    for (const [index, pin] of pins.entries())
      this.draw(pin, pins.length <= MOST_NAMED_PINS).setZIndexOffset((pins.length - index) * PIN_PIXELS);
  }

  remove(): void {
    this.map.remove();
  }

  private erase(key: string): void {
    const drawn = this.drawn.get(key);
    if (drawn) this.markers.removeLayer(drawn.marker);
    this.drawn.delete(key);
  }

  /** A pin that has not changed is left alone, and so keeps the keyboard's focus. */
  private draw(pin: Pin, named: boolean): L.Marker {
    const look = JSON.stringify([pin, named]);
    const drawn = this.drawn.get(pin.key);
    if (drawn?.look === look) return drawn.marker;
    this.erase(pin.key);
    const html = element(pin.sign, `pin ${pin.tone}${pin.highlighted ? ' highlighted' : ''}`);
    const icon = L.divIcon({ html, className: '', iconSize: [PIN_PIXELS, PIN_PIXELS] });
    const marker = L.marker([pin.latitude, pin.longitude], { icon })
      .bindTooltip(element(pin.label), { permanent: named, direction: 'bottom', offset: [0, PIN_PIXELS / 3] })
      .on('click keypress', () => this.setup.choose(pin.key))
      .addTo(this.markers);
    marker.getElement()?.setAttribute('aria-label', pin.label);
    this.drawn.set(pin.key, { marker, look });
    return marker;
  }
}
