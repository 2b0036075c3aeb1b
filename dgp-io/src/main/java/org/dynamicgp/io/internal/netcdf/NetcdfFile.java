package org.dynamicgp.io.internal.netcdf;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.table.ByteSource;

/** An open NetCDF file of any version. Not safe for use by several threads. */
public abstract class NetcdfFile {
  NetcdfFile() {}

  /** Returns the variables. */
  public abstract List<NetcdfVariable> variables();

  /** Returns values as they are stored. One that was never written may be NaN. */
  public abstract double[] read(NetcdfVariable variable, Hyperslab slab);

  /** Opens a file for the time of some work, and puts its name in front of any complaint. */
  public static <T> T use(Path file, Function<NetcdfFile, T> work) {
    try (FileChannel channel = FileChannel.open(requireRegular(file))) {
      FileBytes bytes = new FileBytes(channel);
      try {
        String start = ISO_8859_1.decode(bytes.at(0, (int) Math.min(bytes.size, 8))).toString();
        if (!hasSignature(start)) {
          throw new InputException(bytes.size == 0 ? "the file is empty" : "this is not NetCDF");
        }
        return work.apply(start.startsWith("CDF") ? new ClassicFile(bytes) : Hdf5File.open(bytes));
      } catch (InputException e) {
        throw e.at(file.toString());
      }
    } catch (IOException e) {
      throw ByteSource.unreadable(file, e);
    } catch (UncheckedIOException e) {
      throw ByteSource.unreadable(file, Objects.requireNonNull(e.getCause()));
    }
  }

  private static Path requireRegular(Path file) {
    if (file.toString().equals("-") || (Files.exists(file) && !Files.isRegularFile(file))) {
      throw new InputException(ByteSource.name(file) + ": NetCDF must be in a regular file");
    }
    return file;
  }

  /** Returns whether a path is that of a regular file which starts as NetCDF does. */
  public static boolean isNetcdf(Path file) {
    if (file.toString().equals("-") || !Files.isRegularFile(file)) {
      return false;
    }
    try (InputStream bytes = Files.newInputStream(file)) {
      return hasSignature(new String(bytes.readNBytes(8), ISO_8859_1));
    } catch (IOException e) {
      throw ByteSource.unreadable(file, e);
    }
  }

  private static boolean hasSignature(String start) {
    return ByteSource.NETCDF_SIGNATURES.stream().anyMatch(start::startsWith);
  }

  /** Returns whether a name has the ending of a NetCDF file. */
  public static boolean hasEnding(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return lower.endsWith(".nc") || lower.endsWith(".nc4");
  }

  static InputException damaged(String sign) {
    return new InputException(
        "the NetCDF file is damaged or incomplete (" + sign + "); save or fetch it again");
  }
}
