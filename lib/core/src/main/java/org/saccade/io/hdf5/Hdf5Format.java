package org.saccade.io.hdf5;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.saccade.events.EventStream;
import org.saccade.io.Format;
import org.saccade.io.Head;
import org.saccade.io.ReadOptions;
import org.saccade.io.Source;
import org.saccade.io.WriteOptions;

/** HDF5. All of these read any layout; they differ in the one that they write. */
public final class Hdf5Format implements Format.Writable {
  /** Saccade's own layout; see {@link EventGroup}. */
  public static final Format SACCADE =
      new Hdf5Format("hdf5", (file, events) -> EventGroup.write(file, events, root -> {}));

  /** The layout of the DSEC dataset. */
  public static final Format DSEC = new Hdf5Format("dsec", DatasetLayouts::dsec);

  /** The layout of the e2calib toolbox. */
  public static final Format E2CALIB = new Hdf5Format("e2calib", DatasetLayouts::e2calib);

  /** The layout of the v2e emulator. */
  public static final Format V2E = new Hdf5Format("v2e", DatasetLayouts::v2e);

  /** The layout of the MVSEC dataset. */
  public static final Format MVSEC = new Hdf5Format("mvsec", DatasetLayouts::mvsec);

  private interface Writer {
    void write(Path file, EventStream events) throws IOException;
  }

  private final String name;
  private final Writer writer;

  private Hdf5Format(String name, Writer writer) {
    this.name = name;
    this.writer = writer;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<String> extensions() {
    return List.of(".h5", ".hdf5", ".hdf");
  }

  @Override
  public boolean recognises(Head head) {
    // A block of the user's, such as MATLAB's header, may come first.
    return IntStream.of(0, 512, 1024, 2048, 4096)
        .anyMatch(at -> head.text().startsWith(Hdf5Files.SIGNATURE, at));
  }

  @Override
  public Source open(Path file, ReadOptions options) throws IOException {
    return Hdf5Source.open(file, options);
  }

  @Override
  public boolean keepsLabels() {
    return name.equals("hdf5");
  }

  @Override
  public void write(EventStream events, Path file, WriteOptions options) throws IOException {
    writer.write(file, events);
  }
}
