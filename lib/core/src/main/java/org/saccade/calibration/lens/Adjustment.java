package org.saccade.calibration.lens;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.simple.SimpleMatrix;
import org.saccade.base.Interrupts;

/**
 * Least squares over blocks that share some parameters and have six of their own, by Levenberg and
 * Marquardt. Each block's own are eliminated first, so the work grows only as the number of blocks.
 */
final class Adjustment {
  private static final int OWN = 6;
  private static final int MAX_STEPS = 100;

  /** Parameters are of the order of 1. */
  private static final double NUDGE = 1e-7;

  /** Keeps a parameter that nothing depends on from making a matrix singular. */
  private static final double RIDGE = 1e-9;

  interface Residuals {
    double[] of(double[] shared, double[] own);
  }

  /** Residuals that depend on one set of own parameters, which the adjustment changes. */
  static final class Block {
    private final Residuals residuals;
    private final double weight;
    private final int group;
    private double[] own;

    /** Blocks whose errors are alike have one {@code group}. */
    Block(Residuals residuals, double[] own, double weight, int group) {
      this.residuals = residuals;
      this.own = own.clone();
      this.weight = weight;
      this.group = group;
    }

    double[] own() {
      return own.clone();
    }
  }

  /** A block's normal equations, with its own parameters solved for in terms of the shared. */
  private record Reduced(
      SimpleMatrix matrix, SimpleMatrix pull, SimpleMatrix ownStep, SimpleMatrix ownByShared) {}

  private final List<Block> blocks;
  private double[] shared;

  Adjustment(double[] shared, List<Block> blocks) {
    this.shared = shared.clone();
    this.blocks = blocks;
  }

  double[] shared() {
    return shared.clone();
  }

  /** With {@code wary}, blocks that fit far worse than most count for little. */
  void solve(boolean wary) {
    double damping = 1e-3;
    for (int step = 0; step < MAX_STEPS; step++) {
      Interrupts.check();
      double[] squares = blocks.stream().mapToDouble(b -> squares(b, shared, b.own)).toArray();
      double usual = Planar.median(DoubleStream.of(squares)) + Double.MIN_NORMAL;
      double[] weights = new double[blocks.size()];
      Arrays.setAll(weights, i -> blocks.get(i).weight / (wary ? 1 + squares[i] / (4 * usual) : 1));
      double cost =
          IntStream.range(0, weights.length).mapToDouble(i -> weights[i] * squares[i]).sum();
      List<SimpleMatrix> normals = blocks.parallelStream().map(this::normal).toList();
      double next = tryStep(normals, weights, damping, cost);
      while (!(next < cost) && damping < 1e8) {
        damping *= 10;
        next = tryStep(normals, weights, damping, cost);
      }
      if (!(next < cost) || (cost - next < (wary ? 1e-5 : 1e-8) * cost && damping < 1e-4)) {
        return;
      }
      damping = Math.max(1e-12, damping / 10);
    }
  }

  /** Takes a step if it lowers the cost, and gives the cost after it. */
  private double tryStep(
      List<SimpleMatrix> normals, double[] weights, double damping, double cost) {
    List<Reduced> reduced = normals.stream().map(normal -> reduce(normal, damping)).toList();
    SimpleMatrix pull = new SimpleMatrix(shared.length, 1);
    for (int i = 0; i < weights.length; i++) {
      pull = pull.plus(weights[i], reduced.get(i).pull);
    }
    SimpleMatrix step = inverse(sum(reduced, weights)).mult(pull);
    double[] moved = minus(shared, step);
    List<double[]> owns = new ArrayList<>();
    double next = 0;
    for (int i = 0; i < weights.length; i++) {
      Reduced block = reduced.get(i);
      owns.add(minus(blocks.get(i).own, block.ownStep.minus(block.ownByShared.mult(step))));
      boolean sane =
          DoubleStream.concat(Arrays.stream(moved), Arrays.stream(owns.get(i)))
              .allMatch(v -> Math.abs(v) < 1e6);
      next += sane ? weights[i] * squares(blocks.get(i), moved, owns.get(i)) : Double.NaN;
    }
    if (next < cost) {
      shared = moved;
      for (int i = 0; i < weights.length; i++) {
        blocks.get(i).own = owns.get(i);
      }
    }
    return next;
  }

  /**
   * The covariance of the shared parameters if errors are independent, and another from how the
   * groups disagree, found by leaving each out in turn. That one holds where a group's errors are
   * alike.
   */
  List<SimpleMatrix> covariances() {
    List<Reduced> reduced = blocks.parallelStream().map(b -> reduce(normal(b), 0)).toList();
    double[] weights = blocks.stream().mapToDouble(block -> block.weight).toArray();
    double squares = 0;
    double freedom = -shared.length;
    for (Block block : blocks) {
      squares += block.weight * squares(block, shared, block.own);
      freedom += block.weight * (block.residuals.of(shared, block.own).length - OWN);
    }
    SimpleMatrix all = sum(reduced, weights);
    Map<Integer, List<Integer>> groups =
        IntStream.range(0, blocks.size())
            .boxed()
            .collect(Collectors.groupingBy(i -> blocks.get(i).group));
    SimpleMatrix spread = new SimpleMatrix(shared.length, shared.length);
    for (List<Integer> group : groups.values()) {
      SimpleMatrix rest = all;
      SimpleMatrix pull = new SimpleMatrix(shared.length, 1);
      for (int i : group) {
        rest = rest.plus(-weights[i], reduced.get(i).matrix);
        pull = pull.plus(weights[i], reduced.get(i).pull);
      }
      SimpleMatrix shift = inverse(rest).mult(pull);
      spread = spread.plus(1 - 1.0 / groups.size(), shift.mult(shift.transpose()));
    }
    return List.of(inverse(all).scale(squares / Math.max(1, freedom)), spread);
  }

  private SimpleMatrix sum(List<Reduced> reduced, double[] weights) {
    SimpleMatrix sum = SimpleMatrix.identity(shared.length).scale(RIDGE);
    for (int i = 0; i < weights.length; i++) {
      sum = sum.plus(weights[i], reduced.get(i).matrix);
    }
    return sum;
  }

  private static double squares(Block block, double[] shared, double[] own) {
    double sum = 0;
    for (double residual : block.residuals.of(shared, own)) {
      sum += residual * residual;
    }
    return sum;
  }

  /** MᵀM, where M's columns are the slopes by shared and own parameters, then the residuals. */
  private SimpleMatrix normal(Block block) {
    double[] residuals = block.residuals.of(shared, block.own);
    int count = shared.length + OWN;
    DMatrixRMaj columns = new DMatrixRMaj(residuals.length, count + 1);
    for (int k = 0; k < count; k++) {
      double[] all = shared.clone();
      double[] own = block.own.clone();
      if (k < all.length) {
        all[k] += NUDGE;
      } else {
        own[k - all.length] += NUDGE;
      }
      double[] nudged = block.residuals.of(all, own);
      for (int i = 0; i < residuals.length; i++) {
        columns.unsafe_set(i, k, (nudged[i] - residuals[i]) / NUDGE);
        columns.unsafe_set(i, count, residuals[i]);
      }
    }
    return SimpleMatrix.wrap(CommonOps_DDRM.multInner(columns, null));
  }

  private Reduced reduce(SimpleMatrix normal, double damping) {
    int size = shared.length;
    int end = size + OWN;
    SimpleMatrix damped = normal.copy();
    for (int k = 0; k < end; k++) {
      damped.set(k, k, normal.get(k, k) * (1 + damping) + (k < size ? 0 : RIDGE));
    }
    SimpleMatrix ownInverse = inverse(damped.extractMatrix(size, end, size, end));
    SimpleMatrix cross = damped.extractMatrix(0, size, size, end);
    SimpleMatrix ownByShared = ownInverse.mult(cross.transpose());
    SimpleMatrix ownStep = ownInverse.mult(damped.extractMatrix(size, end, end, end + 1));
    return new Reduced(
        damped.extractMatrix(0, size, 0, size).minus(cross.mult(ownByShared)),
        damped.extractMatrix(0, size, end, end + 1).minus(cross.mult(ownStep)),
        ownStep,
        ownByShared);
  }

  /** NaN where there is none. */
  private static SimpleMatrix inverse(SimpleMatrix matrix) {
    DMatrixRMaj inverse = matrix.getDDRM().copy();
    if (!CommonOps_DDRM.invert(inverse)) {
      CommonOps_DDRM.fill(inverse, Double.NaN);
    }
    return SimpleMatrix.wrap(inverse);
  }

  private static double[] minus(double[] values, SimpleMatrix step) {
    return IntStream.range(0, values.length).mapToDouble(i -> values[i] - step.get(i)).toArray();
  }
}
