package org.saccade.calibration.lens;

import boofcv.abst.fiducial.calib.ConfigChessboardX;
import boofcv.alg.fiducial.calib.chess.ChessboardCornerClusterToGrid.GridInfo;
import boofcv.alg.fiducial.calib.chess.DetectChessboardXCornerPatterns;
import boofcv.struct.image.GrayF32;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.saccade.geometry.ImagePoint;

/** Finds a chessboard in an image, with BoofCV. */
final class StillBoards {
  /** A larger image is searched at a fraction of its size first. */
  private static final int QUICK_SIDE = 1400;

  private StillBoards() {}

  /** The grid that fits the board, or else the largest. The image runs from 0 to 255. */
  static Optional<Grid> find(GrayF32 image, Board board) {
    List<Grid> found = new ArrayList<>();
    int quick =
        Integer.highestOneBit(Math.max(1, 2 * Math.max(image.width, image.height) / QUICK_SIDE));
    // The second try is sharper for a small board in a large image, or else smoother, against
    // noise.
    for (int attempt = 0; attempt < 2; attempt++) {
      int factor = Math.max(1, quick >> attempt);
      var detector = new DetectChessboardXCornerPatterns<>(new ConfigChessboardX(), GrayF32.class);
      detector.findPatterns(
          attempt == 1 && quick == 1 ? Images.blurred(image) : Images.shrunk(image, factor));
      for (GridInfo info : detector.getFoundChessboard().toList()) {
        // BoofCV has a pixel's centre at a half.
        List<ImagePoint> corners =
            info.nodes.stream()
                .map(n -> new ImagePoint(n.corner.x - 0.5, n.corner.y - 0.5))
                .toList();
        found.add(new Grid(info.cols, info.rows, corners).scaled(factor));
      }
      if (found.stream().anyMatch(grid -> grid.fits(board))) {
        break;
      }
    }
    return Grid.best(found.stream(), board);
  }
}
