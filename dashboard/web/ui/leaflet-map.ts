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
  /** How many vessels are there. */
  count: number;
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

/** What a lone vessel's pin shows, so that colour never carries the meaning alone. */
const SIGNS: Record<Tone, string> = { bad: '!!', warn: '!', info: '•', good: '✓', plain: '' };
/** Pins nearer than this on the screen are drawn as one. */
const CLUSTER_PIXELS = 34;
/** When more places than this come or go at once, the filter has changed. */
const MOST_CHANGED_IN_PLACE = 2;

/** A pin with those that it covers at the present zoom. */
interface Cluster {
  lead: Pin;
  pins: Pin[];
  at: L.Point;
}

const boundsOf = (pins: Pin[]): L.LatLngBounds =>
  L.latLngBounds(pins.map(({ latitude, longitude }) => [latitude, longitude]));

/** Leaflet takes a string as HTML, so users' text goes to it as an element. */
function element(text: string, className = ''): HTMLElement {
  return Object.assign(document.createElement('span'), { textContent: text, className });
}

export class LeafletMap {
  private readonly map: L.Map;
  private readonly markers = L.featureGroup();
  private readonly drawn = new Map<string, { marker: L.Marker; look: string }>();
  private pins: Pin[] = [];

  constructor(
    container: HTMLElement,
    private readonly setup: MapSetup,
  ) {
    this.map = L.map(container, { zoomControl: false, attributionControl: false, maxZoom: CLOSEST_ZOOM });
    L.control.zoom({ zoomInTitle: setup.zoomIn, zoomOutTitle: setup.zoomOut }).addTo(this.map);
    L.control.scale({ imperial: false }).addTo(this.map);
    this.markers.addTo(this.map);
    this.map.on('zoomend', () => this.redraw());
    if (!setup.tiles) return;
    // Tile providers ask to be told which site is calling, and the origin says no more than that.
    L.tileLayer(setup.tiles, { maxZoom: CLOSEST_ZOOM, referrerPolicy: 'origin' }).addTo(this.map);
    if (setup.attribution) L.control.attribution({ prefix: element(setup.attribution).innerHTML }).addTo(this.map);
  }

  /** `pins` come most pressing first. A live update that adds or drops a place or two does not move the view. */
  show(pins: Pin[]): void {
    const before = new Set(this.pins.map(({ key }) => key));
    const kept = pins.filter(({ key }) => before.has(key)).length;
    const changed = pins.length + before.size - 2 * kept;
    this.pins = pins;
    if (kept === 0 || changed > MOST_CHANGED_IN_PLACE) this.fit(pins, CLOSEST_FIT);
    this.redraw();
  }

  remove(): void {
    this.map.remove();
  }

  private erase(key: string): void {
    const drawn = this.drawn.get(key);
    if (drawn) this.markers.removeLayer(drawn.marker);
    this.drawn.delete(key);
  }

  private fit(pins: Pin[], maxZoom: number): void {
    this.map.fitBounds(boundsOf(pins), { maxZoom, padding: [EDGE_PIXELS, EDGE_PIXELS], animate: false });
  }

  /** The most pressing pin of a cluster leads it, so a tank at risk is never hidden under one that is not. */
  private clusters(): Cluster[] {
    const reach = this.map.getZoom() < CLOSEST_ZOOM ? CLUSTER_PIXELS : 0;
    const clusters: Cluster[] = [];
    for (const pin of this.pins) {
      const at = this.map.project([pin.latitude, pin.longitude]);
      const near = clusters.find((cluster) => cluster.at.distanceTo(at) < reach);
      if (near) near.pins.push(pin);
      else clusters.push({ lead: pin, pins: [pin], at });
    }
    return clusters;
  }

  private redraw(): void {
    const clusters = this.clusters();
    const keys = new Set(clusters.map(({ lead }) => lead.key));
    for (const key of this.drawn.keys()) if (!keys.has(key)) this.erase(key);
    for (const cluster of clusters) this.draw(cluster, clusters.length <= MOST_NAMED_PINS);
  }

  /** A pin that has not changed is left alone, and so keeps the keyboard's focus. */
  private draw({ lead, pins }: Cluster, named: boolean): void {
    const look = JSON.stringify([pins, named]);
    if (this.drawn.get(lead.key)?.look === look) return;
    this.erase(lead.key);
    const count = pins.reduce((sum, pin) => sum + pin.count, 0);
    const label = count > 1 ? `${count} · ${lead.label}${pins.length > 1 ? '…' : ''}` : lead.label;
    const classes = `pin ${lead.tone}${pins.some((pin) => pin.highlighted) ? ' highlighted' : ''}`;
    const html = element(count > 1 ? String(count) : SIGNS[lead.tone], classes);
    const icon = L.divIcon({ html, className: '', iconSize: [PIN_PIXELS, PIN_PIXELS] });
    const marker = L.marker([lead.latitude, lead.longitude], { icon })
      .bindTooltip(element(label), { permanent: named, direction: 'bottom', offset: [0, PIN_PIXELS / 3] })
      .on('click keypress', () => (pins.length > 1 ? this.fit(pins, CLOSEST_ZOOM) : this.setup.choose(lead.key)))
      .on('add', ({ target }) => target.getElement().setAttribute('aria-label', label))
      .addTo(this.markers);
    this.drawn.set(lead.key, { marker, look });
  }
}
