package org.saccade.plot;

import static org.saccade.plot.Plotly.object;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.saccade.geometry.Pose;
import org.saccade.geometry.Vector3;
import org.saccade.image.ColorMap;
import org.saccade.world.OccupancyGrid;

/** The layout of voxels, seen from above the corner that is least in x and y. */
record VoxelPanel(OccupancyGrid grid, List<Face> faces, Heading heading, double width)
    implements Panel {
  private static final Vector3 EYE = new Vector3(-1.3, -1, 1);
  private static final Pose TO_VIEW = Pose.lookAt(EYE, Vector3.ZERO).inverse();
  private static final double[] SHADE = {0.2, 0.38, 0};
  private static final int MAX_RUN = 8;

  /**
   * The open side of a run of cells: its least corner in cells, and the axis that it is square to.
   */
  record Face(Vector3 from, int axis, int length) {
    /** Walls run upwards, and tops along y. */
    static Vector3 along(int axis) {
      return axis == 2 ? Vector3.Y : Vector3.Z;
    }

    List<Vector3> corners() {
      Vector3 run = along(axis).times(length);
      Vector3 across = axis == 0 ? Vector3.Y : Vector3.X;
      return List.of(from, from.plus(run), from.plus(run).plus(across), from.plus(across));
    }
  }

  static List<Face> faces(OccupancyGrid grid) {
    List<Face> faces = new ArrayList<>();
    List<Vector3> axes = List.of(Vector3.X, Vector3.Y, Vector3.Z);
    grid.forEachOccupied(
        (x, y, z) -> {
          Vector3 cell = new Vector3(x, y, z);
          for (int side = 0; side < 6; side++) {
            int axis = side / 2;
            Vector3 out = axes.get(axis).times(side % 2 * 2 - 1);
            Vector3 step = Face.along(axis);
            if (isOpen(grid, cell, out) && !isOpen(grid, cell.minus(step), out)) {
              int length = 1;
              while (isOpen(grid, cell.plus(step.times(length)), out)) {
                length++;
              }
              // Walls come in short pieces, so that their colour follows the map and not a chord of
              // it.
              int piece = axis == 2 ? length : Math.max(MAX_RUN, grid.cellsZ() / 4);
              for (int at = 0; at < length; at += piece) {
                Vector3 from = cell.plus(out.times(side % 2)).plus(step.times(at));
                faces.add(new Face(from, axis, Math.min(piece, length - at)));
              }
            }
          }
        });
    return faces;
  }

  private static boolean isOpen(OccupancyGrid grid, Vector3 cell, Vector3 out) {
    return isOccupied(grid, cell) && !isOccupied(grid, cell.plus(out));
  }

  private static boolean isOccupied(OccupancyGrid grid, Vector3 cell) {
    return grid.isOccupied((int) cell.x(), (int) cell.y(), (int) cell.z());
  }

  @Override
  public Size size() {
    return new Size(width, Math.round(0.72 * width), 70, heading.height(), 50, 36);
  }

  @Override
  public boolean interactive() {
    return true;
  }

  private Vector3 extent() {
    return new Vector3(grid.cellsX(), grid.cellsY(), grid.cellsZ());
  }

  /** The map from cells to the page that fits the grid into {@code box}. */
  private Function<Vector3, Point2D> projection(Rectangle2D box) {
    Vector3 half = extent().times(0.5);
    double[] m = TO_VIEW.rotation().toMatrix();
    double wide = half.dot(new Vector3(Math.abs(m[0]), Math.abs(m[1]), Math.abs(m[2])));
    double high = half.dot(new Vector3(Math.abs(m[3]), Math.abs(m[4]), Math.abs(m[5])));
    double scale = Math.min(box.getWidth() / wide, box.getHeight() / high) / 2;
    return cell -> {
      Vector3 seen = TO_VIEW.rotation().apply(cell.minus(half)).times(scale);
      return new Point2D.Double(box.getCenterX() + seen.x(), box.getCenterY() + seen.y());
    };
  }

  @Override
  public void draw(Canvas canvas, Rectangle2D box) {
    Function<Vector3, Point2D> page = projection(box);
    Vector3 left = new Vector3(0, grid.cellsY(), 0);
    drawAxis(canvas, page, 0, Vector3.ZERO, Vector3.X, 16, 13);
    drawAxis(canvas, page, 1, Vector3.ZERO, Vector3.Y, -16, 13);
    drawAxis(canvas, page, 2, left, Vector3.Z, -18, -4);
    List<Face> seen = new ArrayList<>();
    grid.forEachOccupied(
        (x, y, z) -> {
          for (int axis = 0; axis < 3; axis++) {
            if (!grid.isOccupied(
                axis == 0 ? x - 1 : x, axis == 1 ? y - 1 : y, axis == 2 ? z + 1 : z)) {
              seen.add(new Face(new Vector3(x, y, axis == 2 ? z + 1 : z), axis, 1));
            }
          }
        });
    // Cell by cell from the back, which is an exact order for equal cubes.
    seen.sort(
        Comparator.comparingDouble(face -> face.from.dot(EYE) - (face.axis == 2 ? EYE.z() : 0)));
    for (Face face : seen) {
      Path2D outline = new Path2D.Double();
      Point2D start = page.apply(face.from);
      outline.moveTo(start.getX(), start.getY());
      face.corners().stream().map(page).forEach(at -> outline.lineTo(at.getX(), at.getY()));
      outline.closePath();
      int rgb =
          ColorMap.mix(ColorMap.VIRIDIS.rgb(face.from.z() / grid.cellsZ()), 0, SHADE[face.axis]);
      canvas.fill(outline, rgb, 1);
      canvas.stroke(outline, rgb, 0.5, false);
    }
    heading.draw(canvas, box);
  }

  private Scale scale(int axis) {
    double low = grid.corner().get(axis);
    double high = low + extent().get(axis) * grid.resolutionM();
    return new Scale(Axis.labelled("xyz".charAt(axis) + " (m)"), low, high, List.of(), false);
  }

  private void drawAxis(
      Canvas canvas,
      Function<Vector3, Point2D> page,
      int axis,
      Vector3 from,
      Vector3 direction,
      double dx,
      double dy) {
    Scale scale = scale(axis);
    DoubleFunction<Point2D> at =
        f -> page.apply(from.plus(direction.times(f * extent().get(axis))));
    canvas.stroke(new Line2D.Double(at.apply(0), at.apply(1)), Canvas.MUTED, 1, false);
    for (Scale.Tick tick : scale.ticks(at.apply(0).distance(at.apply(1)), axis < 2)) {
      Point2D foot = at.apply(scale.fraction(tick.value()));
      canvas.text(tick.label(), foot.getX() + dx, foot.getY() + dy, 0.5, Canvas.SMALL, Canvas.INK);
    }
    Point2D middle = at.apply(0.5);
    canvas.text(
        scale.axis().label(),
        middle.getX() + 2.8 * dx,
        middle.getY() + 2.8 * dy,
        0.5,
        Canvas.LABEL,
        Canvas.INK);
  }

  @Override
  public void describe(Plotly plotly, Rectangle2D box) {
    plotly.nextPanel();
    Size size = size();
    Rectangle2D area =
        new Rectangle2D.Double(
            box.getX() - size.left(),
            box.getY(),
            size.outerWidth() - 1,
            box.getHeight() + size.bottom() - 1);
    Vector3 aspect = extent().times(1.6 / extent().length());
    Map<String, Object> scene =
        object(
            "domain", object("x", plotly.xDomain(area), "y", plotly.yDomain(area)),
            "aspectmode", "manual",
            "aspectratio", object("x", aspect.x(), "y", aspect.y(), "z", aspect.z()),
            "camera",
                object(
                    "eye",
                    object("x", EYE.x(), "y", EYE.y(), "z", EYE.z()),
                    "center",
                    object("x", 0, "y", 0, "z", -0.15)));
    Map<Vector3, Integer> corners = new LinkedHashMap<>();
    double[][] triangles = new double[3][2 * faces.size()];
    for (int i = 0; i < 2 * faces.size(); i++) {
      for (int k = 0; k < 3; k++) {
        Vector3 corner = faces.get(i / 2).corners().get((k + 2 * (i % 2)) % 4);
        triangles[k][i] = corners.computeIfAbsent(corner, unused -> corners.size());
      }
    }
    List<Integer> stops = ColorMap.VIRIDIS.stops();
    Map<String, Object> mesh =
        object(
            "type",
            "mesh3d",
            "flatshading",
            true,
            "showscale",
            false,
            "cmin",
            scale(2).start(),
            "cmax",
            scale(2).end(),
            "lighting",
            object("ambient", 0.65, "diffuse", 0.6, "specular", 0, "facenormalsepsilon", 0),
            "hovertemplate",
            "%{x:.4~g}, %{y:.4~g}, %{z:.4~g} m<extra></extra>",
            "colorscale",
            IntStream.range(0, stops.size())
                .mapToObj(i -> List.of(i / (stops.size() - 1.0), Plotly.color(stops.get(i))))
                .toList());
    for (int axis : new int[] {0, 1, 2}) {
      Scale scale = scale(axis);
      String name = "xyz".substring(axis, axis + 1);
      scene.put(
          name + "axis",
          object(
              "title",
              object("text", scale.axis().label()),
              "range",
              List.of(scale.start(), scale.end()),
              "nticks",
              6));
      mesh.put(
          name,
          Plotly.numbers(
              corners.keySet().stream()
                  .mapToDouble(
                      cell -> (float) (scale.start() + cell.get(axis) * grid.resolutionM()))
                  .toArray()));
      mesh.put("ijk".substring(axis, axis + 1), Plotly.numbers(triangles[axis]));
    }
    mesh.put("intensity", mesh.get("z"));
    plotly.set("scene", scene);
    plotly.trace(mesh);
    heading.describe(plotly, box);
  }
}
