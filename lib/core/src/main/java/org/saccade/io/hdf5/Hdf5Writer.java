package org.saccade.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.WritableHdfFile;
import io.jhdf.api.WritableGroup;
import io.jhdf.exceptions.HdfException;
import java.io.IOException;
import java.nio.file.Path;
import org.saccade.events.SensorSize;
import org.saccade.io.TimeOrigin;

/** A new HDF5 file whose datasets grow as events come. */
final class Hdf5Writer {
  interface Content {
    void fill(Hdf5Writer writer) throws IOException;
  }

  final WritableGroup root;
  private final ChunkSpool spool;

  private Hdf5Writer(ChunkSpool spool, WritableGroup root) {
    this.spool = spool;
    this.root = root;
  }

  /** Writes the sensor's size as root attributes, and whatever {@code content} adds. */
  static void write(Path file, SensorSize sensor, Content content) throws IOException {
    write(
        file,
        writer -> {
          writer.root.putAttribute("width", sensor.width());
          writer.root.putAttribute("height", sensor.height());
          content.fill(writer);
        });
  }

  static void write(Path file, Content content) throws IOException {
    try (ChunkSpool spool = new ChunkSpool(file);
        WritableHdfFile hdf = HdfFile.write(file)) {
      content.fill(new Hdf5Writer(spool, hdf));
    } catch (HdfException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getMessage(), e);
    }
  }

  /** Adds a vector of a NumPy type such as "u2". */
  SpooledColumn vector(WritableGroup group, String name, String type) {
    return matrix(group, name, type);
  }

  /** Adds a matrix or a stack of them, which is filled row after row. */
  SpooledColumn matrix(WritableGroup group, String name, String type, int... rowShape) {
    return SpooledColumn.add(group, spool, name, type, rowShape);
  }

  /** Adds the vectors t, x, y and p, and returns what fills them with t less an origin. */
  TimeOrigin.Body events(WritableGroup group, String timeType) {
    SpooledColumn t = vector(group, "t", timeType);
    SpooledColumn x = vector(group, "x", "u2");
    SpooledColumn y = vector(group, "y", "u2");
    SpooledColumn p = vector(group, "p", "u1");
    return (chunk, originUs) -> {
      for (int i = 0; i < chunk.size(); i++) {
        t.append(chunk.timeUs(i) - originUs);
        x.append(chunk.x(i));
        y.append(chunk.y(i));
        p.append(chunk.polarity(i));
      }
    };
  }
}
