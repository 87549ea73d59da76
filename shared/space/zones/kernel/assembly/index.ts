// Zones' outlines, a raster over them, and the counting of points, in AssemblyScript.

export { add, findFirstZones, LEFT, settleLists, takeCount } from './count';
export { LAT, LON, MEMORY_END, reserve, ROWS } from './memory';
export { addZone, holds } from './outline';
export { frameRaster, paintZone } from './raster';
