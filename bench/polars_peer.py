"""Takes a layout's name and a file, counts its rows per cell and day in Polars, and prints them as CSV."""

import sys

import polars as pl  # type: ignore[import-not-found]


def day_at(column: str, offset: int) -> pl.Expr:
    return pl.col(column).str.slice(offset, 2).cast(pl.Int32)


def events_of(layout: str, path: str) -> pl.LazyFrame:
    if layout == "course":
        trips = pl.scan_csv(path, has_header=False, separator=";", quote_char=None, infer_schema=False)
        names = trips.collect_schema().names()
        point = pl.col(names[5]).str.strip_prefix("(").str.strip_suffix(")").str.splitn(",", 2)
        halves = trips.select(point=point, t=day_at(names[1], 8)).unnest("point")
        return halves.select(
            "t", lon=pl.col("field_0").cast(pl.Float64), lat=pl.col("field_1").cast(pl.Float64)
        )
    if layout == "tlc2015":
        trips = pl.scan_csv(path, quote_char=None)
        return trips.select(
            t=day_at("tpep_pickup_datetime", 8), lon="pickup_longitude", lat="pickup_latitude"
        )
    return pl.scan_csv(path).select(t=day_at("Date", 3), lon="Longitude", lat="Latitude")


def index_of(degrees: str) -> pl.Expr:
    # Polars multiplies by a constant's reciprocal, which moves points on an edge to another cell.
    # By a column it divides.
    return (pl.col(degrees) / (0.01 + 0 * pl.col("t"))).floor().cast(pl.Int32)


cells = events_of(*sys.argv[1:]).select(x=index_of("lon"), y=index_of("lat"), t="t")
print(cells.group_by("x", "y", "t").len().collect(engine="streaming").write_csv(include_header=False))
