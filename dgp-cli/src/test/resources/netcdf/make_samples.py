"""Writes the invented samples in this folder. It needs the Python packages netCDF4 and h5py.

Unless a sample says otherwise, it has 3 frames, 10 minutes apart from 2024-03-01 12:00 UTC, of the
pixels x = 0.5 to 4.5 and y = 0.5 to 3.5. Frame k has the value 100 k + 2 x + 20 y.
"""
import os
import struct

import h5py
import netCDF4
import numpy as np

os.chdir(os.path.dirname(os.path.abspath(__file__)))
X, Y = np.arange(5) + 0.5, np.arange(4) + 0.5
VALUES = 100 * np.arange(3)[:, None, None] + 2 * X + 20 * Y[:, None]
MINUTES = "minutes since 2024-03-01 12:00:00"


def put(file, name, kind, dimensions, values, storage=None, **attributes):
    for dimension, length in zip(dimensions, np.shape(values)):
        if dimension not in file.dimensions:
            file.createDimension(dimension, length)
    variable = file.createVariable(name, kind, dimensions, **(storage or {}))
    variable.set_auto_maskandscale(False)
    variable.setncatts(attributes)
    variable[...] = values
    return variable


def start(name, form="NETCDF4", x=X, y=Y):
    file = netCDF4.Dataset(name, "w", format=form)
    file.createDimension("time", None)
    put(file, "time", "f8", ("time",), [0, 10, 20], {"chunksizes": (4,)}, units=MINUTES)
    put(file, "y", "f8", ("y",), y, units="km")
    put(file, "x", "f8", ("x",), x, units="km")
    return file


TYX = ("time", "y", "x")

for name, form, kind in [
    ("classic", "NETCDF3_CLASSIC", "i2"),
    ("offset64", "NETCDF3_64BIT_OFFSET", "f4"),
    ("cdf5", "NETCDF3_64BIT_DATA", "u8"),
]:
    with start(name + ".nc", form) as file:
        put(file, "flag", "i1", ("time",), [1, 2, 3])  # Its records need padding.
        put(file, "rain", kind, TYX, VALUES, units="mm")

# Chunks that overhang every edge, with all three filters, and y from north to south.
with start("chunked.nc", y=Y[::-1]) as file:
    storage = dict(chunksizes=(2, 3, 2), zlib=True, shuffle=True, fletcher32=True, endian="big")
    put(file, "rain", ">f4", TYX, VALUES[:, ::-1], storage, units="mm", grid_mapping="crs")
    put(file, "crs", "i1", (), 0, grid_mapping_name="transverse_mercator", false_easting=5e5)

# Time in the middle and in another zone, a single level, a group, and axes known by attributes.
with netCDF4.Dataset("transposed.nc", "w") as root:
    file = root.createGroup("grid")
    put(file, "across", "f4", ("across",), X[::-1], standard_name="projection_x_coordinate")
    put(file, "up", "f4", ("up",), Y, axis="Y")
    put(file, "level", "i4", ("level",), [850])
    days = np.array([20, 0, 10]) / 1440
    put(file, "when", "f4", ("when",), days, units="days since 2024-3-1 6:00 -6:00")
    values = VALUES[[2, 0, 1], :, ::-1].transpose(2, 0, 1)[:, None]
    put(file, "rain", "f8", ("across", "level", "when", "up"), values)
    put(file, "height", "f4", ("up", "across"), VALUES[0])

# The pixels as a list of stations, and an origin in the Julian part of the standard calendar.
with netCDF4.Dataset("stations.nc", "w", format="NETCDF3_CLASSIC") as file:
    units = "hours since 1-1-1 00:00:0.0"
    dates = netCDF4.num2date([0, 10, 20], MINUTES)
    put(file, "time", "f8", ("time",), netCDF4.date2num(dates, units, "standard"), units=units)
    put(file, "easting", "f8", ("station",), np.tile(X, 4))
    put(file, "northing", "f8", ("station",), np.repeat(Y, 5))
    values = VALUES.reshape(3, 20).T
    put(file, "rain", "i4", ("station", "time"), values, coordinates="easting northing")

# A file for each frame, packed and with a scalar time, whose names are not in order of time.
os.makedirs("frames", exist_ok=True)
for k, name in enumerate("cab"):
    with netCDF4.Dataset(f"frames/{name}.nc", "w", format="NETCDF3_CLASSIC") as file:
        units = "seconds since 1970-01-01 00:00:00 UTC"
        put(file, "start_time", "i4", (), 1709293800 + 600 * k, units=units)
        put(file, "valid_time", "i4", (), 1709294400 + 600 * k, units=units, standard_name="time")
        put(file, "y", "f8", ("y",), Y, bounds="y_bounds")
        put(file, "y_bounds", "f8", ("y", "n2"), Y[:, None] + [-0.5, 0.5])
        put(file, "x", "f8", ("x",), X)
        packed = np.rint((VALUES[k] - 10) / 0.05)
        put(file, "rain", "i2", ("y", "x"), packed, scale_factor=np.float32(0.05), add_offset=10.0)

# Each variable lacks the values of 200 and more, and says so in another way.
with start("missing.nc") as file:
    late = VALUES >= 200
    put(file, "fill", "i2", TYX, np.where(late, -1, VALUES), {"fill_value": -1})
    put(file, "marked", "f4", TYX, np.where(late, -99.9, VALUES)).setncattr("missing_value", -99.9)
    put(file, "nan", "f4", TYX, np.where(late, np.nan, VALUES))
    put(file, "ranged", "i2", TYX, 2 * VALUES, scale_factor=0.5, valid_range=np.int16([0, 399]))
    put(file, "unpacked_range", "i2", TYX, -2 * VALUES, scale_factor=-0.5).setncattr("valid_max", 199.0)
    unsigned = np.where(late, 255, VALUES).astype("u1").view("i1")
    put(file, "unsigned", "i1", TYX, unsigned, {"fill_value": -1}, _Unsigned="true")
    put(file, "default", "f4", TYX, np.where(late, netCDF4.default_fillvals["f4"], VALUES))
    file.createVariable("unwritten", "f4", TYX)[:2] = VALUES[:2]

# Longitudes from 0 to 360 in single precision. The value is the longitude from -180 to 180.
with netCDF4.Dataset("globe.nc", "w", format="NETCDF3_CLASSIC") as file:
    lon = np.float32(0.1) * np.arange(3600, dtype="f4")
    put(file, "t", "f4", (), 0.5, units="hours")
    put(file, "phi", "f4", ("phi",), [50.1], units="degrees_north")
    put(file, "lambda", "f4", ("lambda",), lon[::12], units="degrees_east")
    tenths = (np.arange(0, 3600, 12) + 1800) % 3600 - 1800
    put(file, "v", "i2", ("phi", "lambda"), tenths[None], scale_factor=0.1)

with start("noleap.nc", "NETCDF3_CLASSIC") as file:
    file["time"].calendar = "noleap"
    put(file, "rain", "i2", TYX, VALUES)

with start("levels.nc", "NETCDF3_CLASSIC") as file:
    put(file, "rain", "i2", ("time", "level", "y", "x"), np.stack([VALUES, VALUES], 1))

with start("szip.nc") as file:
    put(file, "rain", "i4", TYX, VALUES, dict(compression="szip", szip_coding="nn", szip_pixels_per_block=4))

# Nine million pixels in the domain, of which none is written.
with netCDF4.Dataset("huge.nc", "w") as file:
    put(file, "time", "f8", (), 0, units=MINUTES)
    for axis in "yx":
        storage = dict(zlib=True, shuffle=True)
        put(file, axis, "i2", (axis,), np.arange(3000), storage, scale_factor=0.001)
    file.createVariable("rain", "f4", ("y", "x"), zlib=True)

# Two readings for the model in .ci/modules.
with netCDF4.Dataset("line.nc", "w") as file:
    put(file, "t", "f8", (), 0)
    put(file, "x", "f8", ("x",), [0.25, 0.75])
    put(file, "value", "f4", ("x",), [1, 2], dict(zlib=True))

# Other writers of HDF5 can choose its newest index of chunks, or headers without checksums.
for name, version in [("gaps.nc", "latest"), ("circle.nc", "earliest")]:
    with h5py.File(name, "w", libver=version) as file:
        rain = file.create_dataset("rain", (3, 4, 5), "f4", chunks=(1, 4, 5), maxshape=(None, 4, 5))
        rain[::2] = VALUES[::2]
        for k, values in enumerate([[0, 10, 20], Y, X]):
            file[TYX[k]] = values
            file[TYX[k]].make_scale()
            rain.dims[k].attach_scale(file[TYX[k]])

# The index of the chunks becomes a tree whose first branch is the tree itself.
with open("circle.nc", "r+b") as file:
    at = file.read().index(b"TREE\1\0")
    file.seek(at + 5)
    file.write(b"\1")
    file.seek(at + 64)
    file.write(struct.pack("<Q", at))
