/** The options of a run, as `hotspot.json`, the library and the construct take them. A column is a name or a 1-based number. */
export interface Options {
  lon?: string | number;
  lat?: string | number;
  point?: string | number;
  zoneColumn?: string | number;
  crs?: string;
  time?: string | number;
  pointOrder?: 'lonlat' | 'latlon';
  dateOrder?: 'dmy' | 'mdy';
  timezone?: string;
  weight?: string | number;
  where?: string | readonly string[];
  preset?: 'course' | 'giscup' | 'none';
  cell?: string | number;
  step?: string;
  cycle?: 'day' | 'week';
  bbox?: string | readonly number[];
  area?: 'box' | 'occupied' | 'nonempty' | 'zones';
  from?: string;
  to?: string;
  radius?: number;
  timeRadius?: number;
  skipEmptyNeighbors?: boolean;
  correction?: 'strict' | 'fdr' | 'none';
  zones?: string;
  zoneName?: string;
  zoneId?: string;
  zonesCrs?: string;
  cells?: 'significant' | 'all';
  basemap?: string;
  basemapAttribution?: string;
  json?: boolean;
  chunkSize?: string | number;
  workers?: number;
  quiet?: boolean;
}
