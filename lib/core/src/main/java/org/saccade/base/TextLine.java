package org.saccade.base;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.StringTokenizer;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * A line of a text file of fields, which names itself in the faults that it reports.
 *
 * @param file the file
 * @param number which line it is, from 1
 * @param text the line without its comment and the blanks around it
 * @param fields the parts between blanks, commas or semicolons
 */
public record TextLine(Path file, int number, String text, List<String> fields) {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?+(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][+-]?+\\d{1,3}+)?+");

  /** Hands over each line that is not blank. A comment runs from a # to the end of its line. */
  public static void forEach(Path file, int maxBytes, Consumer<TextLine> action) {
    Iterator<String> lines = TextFiles.read(file, maxBytes).lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      Interrupts.check();
      String line = lines.next();
      String text = (line.contains("#") ? line.substring(0, line.indexOf('#')) : line).strip();
      List<String> fields = new ArrayList<>();
      for (var parts = new StringTokenizer(text, " \t,;"); parts.hasMoreTokens(); ) {
        fields.add(parts.nextToken());
      }
      if (!fields.isEmpty()) {
        action.accept(new TextLine(file, number, text, fields));
      }
    }
  }

  /** Whether field {@code index} is there and is a decimal number. */
  public boolean isNumber(int index) {
    return index < fields.size()
        && fields.get(index).length() < 400
        && DECIMAL.matcher(fields.get(index)).matches();
  }

  /** Field {@code index} as a finite number. */
  public double decimal(int index) {
    if (index >= fields.size()) {
      throw fault("it ends where a number should follow");
    }
    double value = isNumber(index) ? Double.parseDouble(fields.get(index)) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw fault(quote(index) + " is not a finite number");
    }
    return value;
  }

  /** Field {@code index} in quotes, cut short and without control characters. */
  public String quote(int index) {
    String field = fields.get(index);
    String shown = field.length() > 40 ? field.substring(0, 40) + "…" : field;
    return '"' + shown.replaceAll("\\p{Cntrl}", "?") + '"';
  }

  /** A fault at this line. */
  public InputException fault(String cause) {
    return new InputException(place() + ": " + cause);
  }

  /** The file and the line, as messages name them. */
  public String place() {
    return file + ", line " + number;
  }
}
