package org.saccade.world;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.saccade.base.Require;
import org.saccade.geometry.Vector3;

/** Reads the polygons of a Wavefront OBJ file. Groups, lines and curves are passed over. */
final class ObjFile {
  static final int MAX_BYTES = 256 << 20;
  private static final int MAX_CORNERS = 1024;
  private static final double MAX_COORDINATE = 1e12;

  private final double scale;
  private final List<Vector3> points = new ArrayList<>();
  private final List<Vector3> texels = new ArrayList<>();
  private final List<Vector3> normals = new ArrayList<>();
  private final List<Mesh.Triangle> triangles = new ArrayList<>();
  private final Map<String, Texture> materials = new HashMap<>();
  private @Nullable Texture material;

  private ObjFile(double scale) {
    this.scale = scale;
  }

  static Mesh read(Path file, double scale) {
    ObjFile obj = new ObjFile(scale);
    Statement.forEach(file, MAX_BYTES, obj::take);
    Require.that(
        !obj.triangles.isEmpty(),
        file + ": it has no face with an area; a Wavefront OBJ file has lines such as \"f 1 2 3\"");
    return new Mesh(obj.triangles);
  }

  private void take(Statement line) {
    switch (line.fields().get(0)) {
      case "v" -> points.add(vector(line, 3).times(scale));
      case "vn" -> normals.add(vector(line, 3));
      case "vt" -> {
        // OBJ counts v upwards, and images count rows downwards.
        Vector3 texel = vector(line, Math.min(2, Math.max(1, line.fields().size() - 1)));
        texels.add(new Vector3(texel.x(), 1 - texel.y(), 0));
      }
      case "f" -> face(line);
      case "mtllib" -> materials.putAll(MaterialFile.read(line));
      case "usemtl" -> material = materials.get(MaterialFile.rest(line));
      default -> {}
    }
  }

  private static Vector3 vector(Statement line, int count) {
    if (line.text().contains(",")) {
      throw line.fault("it has a comma; numbers take a decimal point, and blanks between them");
    }
    Vector3 vector =
        new Vector3(
            line.decimal(1), count > 1 ? line.decimal(2) : 0, count > 2 ? line.decimal(3) : 0);
    if (vector.length() > MAX_COORDINATE) {
      throw line.fault("it has a coordinate beyond 1e12");
    }
    return vector;
  }

  private void face(Statement line) {
    int count = line.fields().size() - 1;
    if (count < 3 || count > MAX_CORNERS) {
      throw line.fault("a face has from 3 to " + MAX_CORNERS + " corners, not " + count);
    }
    List<Mesh.Corner> corners = new ArrayList<>();
    for (int field = 1; field <= count; field++) {
      String[] parts = line.fields().get(field).split("/", 3);
      corners.add(
          new Mesh.Corner(
              item(line, field, parts[0], points, "vertex"),
              parts.length < 2 || parts[1].isEmpty()
                  ? null
                  : item(line, field, parts[1], texels, "texture coordinate"),
              parts.length < 3 || parts[2].isEmpty()
                  ? null
                  : item(line, field, parts[2], normals, "normal")));
    }
    triangulate(corners);
  }

  private static Vector3 item(
      Statement line, int field, String text, List<Vector3> items, String what) {
    int number;
    try {
      number = Integer.parseInt(text);
    } catch (NumberFormatException e) {
      throw line.fault(line.quote(field) + " is not a corner, such as 7, 7/2, 7//3 or 7/2/3");
    }
    int index = number < 0 ? items.size() + number : number - 1;
    if (index < 0 || index >= items.size()) {
      throw line.fault(
          "there is no %s %s: %s came before this line, and they count from 1"
              .formatted(what, number, items.size()));
    }
    return items.get(index);
  }

  /** Clips ears, as a fan would fill the notches of a concave face. */
  private void triangulate(List<Mesh.Corner> corners) {
    Vector3 normal = new Polygon(corners.stream().map(Mesh.Corner::point).toList()).normal();
    for (int at = 0, refused = 0; corners.size() >= 3; at++) {
      int size = corners.size();
      at %= size;
      Mesh.Corner a = corners.get(at);
      Mesh.Corner b = corners.get((at + 1) % size);
      Mesh.Corner c = corners.get((at + 2) % size);
      // A face that crosses itself may have no ear.
      if (size == 3
          || refused++ >= size
          || isEar(a.point(), b.point(), c.point(), corners, normal)) {
        if (b.point().minus(a.point()).cross(c.point().minus(a.point())).length() > 0) {
          triangles.add(new Mesh.Triangle(a, b, c, material));
        }
        corners.remove((at + 1) % size);
        refused = 0;
      }
    }
  }

  private static boolean isEar(
      Vector3 a, Vector3 b, Vector3 c, List<Mesh.Corner> corners, Vector3 normal) {
    return isLeft(a, b, c, normal)
        && corners.stream()
            .map(Mesh.Corner::point)
            .filter(p -> !p.equals(a) && !p.equals(b) && !p.equals(c))
            .noneMatch(
                p -> isLeft(a, b, p, normal) && isLeft(b, c, p, normal) && isLeft(c, a, p, normal));
  }

  private static boolean isLeft(Vector3 from, Vector3 to, Vector3 point, Vector3 normal) {
    return to.minus(from).cross(point.minus(from)).dot(normal) >= 0;
  }
}
