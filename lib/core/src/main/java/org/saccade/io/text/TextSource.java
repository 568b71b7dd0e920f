package org.saccade.io.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.saccade.base.InputException;
import org.saccade.events.SensorSize;
import org.saccade.io.CutShort;
import org.saccade.io.Decoder;
import org.saccade.io.EventBuffer;
import org.saccade.io.ParallelDecoder;
import org.saccade.io.ReadOptions;
import org.saccade.io.Source;
import org.saccade.io.columns.Layout;
import org.saccade.io.columns.Profile;
import org.saccade.io.columns.Role;

/** The events of one text file. */
record TextSource(Path file, Preamble preamble, Dialect dialect, Layout layout) implements Source {
  static TextSource open(Path file, ReadOptions options) throws IOException {
    Preamble preamble = Preamble.read(file);
    Dialect dialect = preamble.dialect();
    Profile profile = new Profile(preamble.width());
    for (Dialect learnt = profile(file, preamble, dialect, profile); !learnt.equals(dialect); ) {
      dialect = learnt;
      profile = new Profile(preamble.width());
      learnt = profile(file, preamble, dialect, profile);
    }
    Layout layout = Layout.of(file, preamble.names(), preamble.unit(), profile, options);
    return new TextSource(file, preamble, dialect, layout);
  }

  /** Shows the first rows to {@code profile}, or stops at one that shows another dialect. */
  private static Dialect profile(Path file, Preamble preamble, Dialect dialect, Profile profile)
      throws IOException {
    Row row = new Row(dialect, preamble.width());
    try (TextFile text = new TextFile(file)) {
      for (Lines lines = preamble.nextRows(text); lines != null; lines = text.next()) {
        while (lines.next()) {
          try {
            if (!row.read(lines, preamble.names())) {
              continue;
            }
          } catch (InputException e) {
            throw text.at(lines, e);
          }
          Dialect learnt = row.isPlain() ? dialect : dialect.learn(lines.text());
          if (!learnt.equals(dialect) || !row.addTo(profile)) {
            return learnt;
          }
        }
      }
    }
    return dialect;
  }

  @Override
  public Optional<SensorSize> sensor() {
    return preamble.sensor();
  }

  @Override
  public boolean hasLabels() {
    return layout.hasLabels();
  }

  @Override
  public Optional<String> variant() {
    return dialect.separator() == ' ' ? Optional.of("text") : Optional.of("csv");
  }

  @Override
  public Decoder decode() throws IOException {
    TextFile text = new TextFile(file);
    return new ParallelDecoder() {
      @Override
      public @Nullable Piece split() throws IOException {
        Lines lines = preamble.nextRows(text);
        return lines == null ? null : new Block(text, lines);
      }

      @Override
      public double fraction() {
        return text.fraction();
      }

      @Override
      public void close() throws IOException {
        text.close();
      }
    };
  }

  private final class Block implements ParallelDecoder.Piece {
    private final TextFile text;
    private final Lines lines;
    private final Row row = new Row(dialect, preamble.width());
    private final int t = layout.index(Role.T);
    private final int x = layout.index(Role.X);
    private final int y = layout.index(Role.Y);
    private final int p = layout.index(Role.P);
    private final int label = layout.index(Role.LABEL);
    private final int exponent = layout.unit().exponent();
    private long lastUs = Long.MIN_VALUE;
    private boolean sorted = true;

    Block(TextFile text, Lines lines) {
      this.text = text;
      this.lines = lines;
    }

    @Override
    public void decode(EventBuffer out) throws IOException {
      try {
        while (lines.next()) {
          if (row.read(lines, preamble.names())) {
            add(out);
          }
        }
      } catch (CutShort e) {
        throw e;
      } catch (InputException e) {
        // A line that was cut lacks its last field, or all of it but a sign.
        throw lines.isUnfinished() && row.lacksLastField()
            ? text.cutShort(lines)
            : text.at(lines, e);
      }
    }

    private void add(EventBuffer out) {
      long timeUs = row.scaled(t, exponent);
      if (layout.wholeTimes() && row.hasFraction(t)) {
        layout.allowFraction();
      }
      if (timeUs < lastUs) {
        if (sorted && lines.isUnfinished() && t == preamble.width() - 1) {
          // The cut took the last digits of the time.
          throw text.cutShort(lines);
        }
        sorted = false;
      }
      lastUs = timeUs;
      long code = label < 0 ? 0 : row.whole(label);
      Layout.add(out, timeUs, row.whole(x), row.whole(y), row.whole(p));
      if (label >= 0) {
        Layout.label(out, code);
      }
    }
  }
}
