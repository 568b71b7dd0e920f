package org.saccade.plot;

import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.saccade.base.Require;

/** Figures in rows and columns, as one. Neighbours in a row share a legend where it is the same. */
public final class Grid extends Figure {
  /** The width that fits a notebook on a laptop. */
  private static final double PAGE_WIDTH = 900;

  private static final double MIN_SHRINK = 0.22;

  private final int columns;
  private final List<Figure> figures;
  private final String title;

  Grid(int columns, List<? extends Figure> figures, String title) {
    Require.between("the number of figures", figures.size(), 1, 100);
    Require.between("the number of columns", columns, 1, 100);
    this.columns = Math.min(columns, figures.size());
    this.figures = List.copyOf(figures);
    this.title = title;
  }

  /** Any figure under a caption, with its own title kept. */
  static Grid captioned(Figure figure, String caption) {
    return figure instanceof Grid grid
        ? grid.title(grid.title.isEmpty() ? caption : grid.title + ", " + caption)
        : new Grid(1, List.of(figure), caption);
  }

  /** With a title over all of it. */
  public Grid title(String text) {
    return new Grid(columns, figures, text);
  }

  @Override
  Panel layOut(double shrink) {
    double each = shrink;
    Panel cells = cells(each);
    while (cells.size().outerWidth() > PAGE_WIDTH * shrink && each > MIN_SHRINK) {
      // The margins do not shrink, so this falls a little short each time.
      each = Math.max(MIN_SHRINK, 0.95 * each * PAGE_WIDTH * shrink / cells.size().outerWidth());
      cells = cells(each);
    }
    return cells;
  }

  private Panel cells(double each) {
    List<Panel> panels =
        new ArrayList<>(figures.stream().map(figure -> figure.layOut(each)).toList());
    for (int i = 0; i + 1 < panels.size(); i++) {
      if ((i + 1) % columns != 0 && panels.get(i).legend().equals(panels.get(i + 1).legend())) {
        panels.set(i, panels.get(i).withoutLegend());
      }
    }
    return new Cells(panels);
  }

  @Override
  public String toString() {
    return title.isEmpty()
        ? figures.stream().map(Figure::toString).collect(Collectors.joining("; "))
        : title;
  }

  /** The panels, placed so that the boxes of a row, and of a column, line up. */
  private final class Cells implements Panel {
    private final List<Panel> panels;
    private final double[] lefts = new double[columns];
    private final double[] tops;
    private final Heading heading;
    private final Size size;

    Cells(List<Panel> panels) {
      this.panels = panels;
      tops = new double[(panels.size() + columns - 1) / columns];
      double x = 0;
      for (int column = 0; column < columns; column++) {
        int c = column;
        lefts[c] = x + most(i -> i % columns == c, Size::left);
        x = lefts[c] + most(i -> i % columns == c, s -> s.width() + s.right());
      }
      double y = 0;
      for (int row = 0; row < tops.length; row++) {
        int r = row;
        tops[r] = y + most(i -> i / columns == r, Size::top);
        y = tops[r] + most(i -> i / columns == r, s -> s.height() + s.bottom());
      }
      heading = Heading.of(title, "", x - lefts[0]);
      size = new Size(x, y, 0, title.isEmpty() ? 0 : heading.height(), 0, 0);
    }

    private double most(IntPredicate among, ToDoubleFunction<Size> measure) {
      return Math.ceil(
          IntStream.range(0, panels.size())
              .filter(among)
              .mapToObj(i -> panels.get(i).size())
              .mapToDouble(measure)
              .max()
              .orElseThrow());
    }

    private Rectangle2D box(int i, Rectangle2D all) {
      return panels
          .get(i)
          .size()
          .boxAt(all.getX() + lefts[i % columns], all.getY() + tops[i / columns]);
    }

    @Override
    public Size size() {
      return size;
    }

    @Override
    public boolean interactive() {
      return panels.stream().allMatch(Panel::interactive);
    }

    @Override
    public void draw(Canvas canvas, Rectangle2D box) {
      heading.draw(canvas, size.boxAt(box.getX() + lefts[0], box.getY()));
      for (int i = 0; i < panels.size(); i++) {
        panels.get(i).draw(canvas, box(i, box));
      }
    }

    @Override
    public void describe(Plotly plotly, Rectangle2D box) {
      heading.describe(plotly, size.boxAt(box.getX() + lefts[0], box.getY()));
      for (int i = 0; i < panels.size(); i++) {
        panels.get(i).describe(plotly, box(i, box));
      }
    }
  }
}
