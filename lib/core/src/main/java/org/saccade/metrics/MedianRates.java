package org.saccade.metrics;

import java.util.Arrays;

/**
 * The median rate of each of many lists, in bounded memory. A median needs all of a list's values,
 * so when they outgrow the budget the later lists are put off to another pass.
 */
final class MedianRates {
  private final double[] mediansHz;
  private final int budget;
  private int from;
  private int to;
  private int[] lists = new int[0];
  private float[] intervalsUs = new float[0];
  private int size;

  MedianRates(int lists, int budget) {
    mediansHz = new double[lists];
    this.budget = budget;
    to = lists;
  }

  void add(int list, float intervalUs) {
    while (size >= budget && to - from > 1) {
      putOffHalf();
    }
    if (list < from || list >= to) {
      return;
    }
    if (size == lists.length) {
      lists = Arrays.copyOf(lists, Math.max(1024, 2 * size));
      intervalsUs = Arrays.copyOf(intervalsUs, lists.length);
    }
    lists[size] = list;
    intervalsUs[size++] = intervalUs;
  }

  private void putOffHalf() {
    to = from + (to - from) / 2;
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (lists[i] < to) {
        lists[kept] = lists[i];
        intervalsUs[kept++] = intervalsUs[i];
      }
    }
    size = kept;
  }

  /** Finds the medians of this pass's lists, and tells whether all are now known. */
  boolean finishPass() {
    int[] ends = new int[to - from + 1];
    for (int i = 0; i < size; i++) {
      ends[lists[i] - from + 1]++;
    }
    for (int i = 1; i < ends.length; i++) {
      ends[i] += ends[i - 1];
    }
    float[] grouped = new float[size];
    for (int i = 0; i < size; i++) {
      grouped[ends[lists[i] - from]++] = intervalsUs[i];
    }
    for (int list = from; list < to; list++) {
      int start = list == from ? 0 : ends[list - from - 1];
      int end = ends[list - from];
      if (end > start) {
        Arrays.sort(grouped, start, end);
        mediansHz[list] =
            (1e6 / grouped[(start + end - 1) >>> 1] + 1e6 / grouped[(start + end) >>> 1]) / 2;
      }
    }
    from = to;
    to = mediansHz.length;
    size = 0;
    lists = new int[0];
    intervalsUs = new float[0];
    return from == to;
  }

  double hz(int list) {
    return mediansHz[list];
  }
}
