package org.saccade.io;

/**
 * Fills the columns of an {@link EventBuffer} from 32-bit words. A loop for each column, inlined
 * with its constants, runs twice as fast as one loop that stores to all of them.
 */
public final class BitFields {
  private BitFields() {}

  /** Stores {@code bits} bits from {@code shift} up of each word, from the index {@code at} on. */
  public static void unpack(int[] words, int count, int shift, int bits, short[] into, int at) {
    int mask = (1 << bits) - 1;
    for (int i = 0; i < count; i++) {
      into[at + i] = (short) ((words[i] >>> shift) & mask);
    }
  }

  /** Stores one bit of each word. */
  public static void unpackBit(int[] words, int count, int shift, byte[] into, int at) {
    for (int i = 0; i < count; i++) {
      into[at + i] = (byte) ((words[i] >>> shift) & 1);
    }
  }
}
