import type { Label } from '../space/label.js';

/* The rows of the results, under the names of their columns. An empty field is null. */

export interface CellRecord extends Label {
  t: number;
  lon: number;
  lat: number;
  start: string | null;
  value: number;
  neighborhood_value: number;
  z_score: number | null;
  p_value: number | null;
  gi_bin: number;
}

export interface PlaceRecord {
  rank: number;
  lon: number;
  lat: number;
  locations: number;
  events: number;
  share: number;
  peak_z: number;
  peak_time: string | null;
  /** For a cold place, its cold steps. */
  steps_hot: number;
  zone: string | null;
}

export interface ZoneRecord {
  zone: string;
  count: number;
  share: number | null;
  per_km2: number | null;
  /** Where zones are locations, or `zoneId` is given. */
  zone_id?: string | null;
}
