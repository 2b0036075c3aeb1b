package org.dynamicgp.io.internal.netcdf;

import io.jhdf.AbstractNode;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.CompactDataset;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.exceptions.HdfException;
import io.jhdf.object.datatype.OrderedDataType;
import io.jhdf.object.message.FilterPipelineMessage;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.io.internal.Names;

/** Reads a box of one dataset's values, and unpacks no more of the file than holds them. */
final class Hdf5Values {
  private static final int LARGEST_CHUNK = 1_000_000_000;

  private final Dataset dataset;
  private final NetcdfVariable variable;
  private final Hyperslab slab;
  private final Hyperslab extent;
  private final double[] values;

  Hdf5Values(Dataset dataset, NetcdfVariable variable, Hyperslab slab) {
    this.dataset = dataset;
    this.variable = variable;
    this.slab = slab;
    extent = Hyperslab.whole(dataset.getDimensions());
    values = new double[slab.size()];
    Arrays.fill(values, Double.NaN);
  }

  double[] read(FileBytes file) {
    boolean unwritten = !(dataset instanceof ChunkedDataset) && dataset.isEmpty();
    if (unwritten || slab.intersection(extent).size() == 0) {
      return values;
    }
    if (dataset instanceof ChunkedDataset chunked) {
      readChunks(chunked);
    } else if (dataset instanceof ContiguousDataset contiguous) {
      long begin = contiguous.getDataAddress();
      copy(extent, (offset, length) -> file.at(begin + offset, length));
    } else {
      copy(extent, ((CompactDataset) dataset).getDataBuffer());
    }
    return values;
  }

  private void readChunks(ChunkedDataset chunked) {
    int[] shape = chunked.getChunkDimensions();
    int size = chunkSize(shape);
    ChunkFilters filters = new ChunkFilters(filterIds(), variable);
    Hyperslab wanted = slab.intersection(extent);
    int[] first = new int[shape.length];
    int[] count = new int[shape.length];
    for (int k = 0; k < shape.length; k++) {
      first[k] = wanted.start[k] / shape[k];
      count[k] = (wanted.start[k] + wanted.count[k] - 1) / shape[k] - first[k] + 1;
    }
    Hyperslab chunks = new Hyperslab(first, count);
    for (int rank = 0; rank < chunks.size(); rank++) {
      int[] corner = chunks.index(rank);
      Arrays.setAll(corner, k -> corner[k] * shape[k]);
      Optional<ByteBuffer> stored = stored(chunked, corner).filter(ByteBuffer::hasRemaining);
      if (hasNewIndex() && (stored.isEmpty() || !growsAlongFirstAlone())) {
        throw Hdf5File.unsupported("a sparse or growing array in the format of HDF5 1.10");
      }
      stored.ifPresent(bytes -> copy(new Hyperslab(corner, shape), filters.undo(bytes, size)));
    }
  }

  /**
   * Returns whether the chunks have an index of HDF5 1.10, which the NetCDF library does not write.
   * jhdf misplaces or loses chunks of such an index if it has gaps.
   */
  private boolean hasNewIndex() {
    return dataset instanceof ChunkedDatasetV4;
  }

  private boolean growsAlongFirstAlone() {
    long[] most = dataset.getMaxSize();
    return IntStream.range(1, most.length).allMatch(k -> most[k] == extent.count[k]);
  }

  private List<Integer> filterIds() {
    return ((AbstractNode) dataset)
        .getHeader().getMessagesOfType(FilterPipelineMessage.class).stream()
            .flatMap(pipeline -> pipeline.getFilters().stream())
            .map(FilterPipelineMessage.FilterInfo::getId)
            .toList();
  }

  private int chunkSize(int[] shape) {
    double size =
        Arrays.stream(shape).asDoubleStream().reduce(variable.type().size, (a, b) -> a * b);
    String chunks = "the chunks of " + Names.quote(variable.name());
    String advice = "store the file in smaller ones, as with nccopy -c";
    if (size > LARGEST_CHUNK) {
      throw new InputException(chunks + " are larger than the limit of 1 GB; " + advice);
    }
    Heap.requireHalf(3 * size, chunks, advice);
    return (int) size;
  }

  /** Returns the bytes of a chunk, unless it was never written. */
  private Optional<ByteBuffer> stored(ChunkedDataset chunked, int[] corner) {
    try {
      return Optional.of(chunked.getRawChunkBuffer(corner));
    } catch (HdfException e) {
      // The library has no other way to ask for this.
      if (hasNewIndex() || String.valueOf(e.getMessage()).startsWith("No chunk with offset")) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private void copy(Hyperslab block, ByteBuffer bytes) {
    copy(block, (offset, length) -> bytes.slice(bytes.position() + (int) offset, length));
  }

  private void copy(Hyperslab block, Hyperslab.Bytes bytes) {
    ByteOrder order = ((OrderedDataType) dataset.getDataType()).getByteOrder();
    NetcdfType type = variable.type();
    slab.copy(block.intersection(extent), block.strides(type.size), bytes, type, order, values);
  }
}
