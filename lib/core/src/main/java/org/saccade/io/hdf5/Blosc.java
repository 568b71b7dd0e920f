package org.saccade.io.hdf5;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.saccade.base.InputException;
import org.saccade.base.Require;
import org.saccade.io.Limits;

/**
 * Unpacks Blosc 1, which DSEC's files use: a header, the offsets of the blocks, and blocks that
 * were each shuffled by byte or by bit, perhaps split by byte, and compressed.
 */
final class Blosc {
  private static final int HEADER_BYTES = 16;
  private static final int BYTE_SHUFFLE = 1;
  private static final int COPIED = 2;
  private static final int BIT_SHUFFLE = 4;
  private static final int NOT_SPLIT = 16;
  private static final int MAX_SPLITS = 16;
  private static final int MIN_SPLIT_BYTES = 128;
  private static final String DAMAGED = "a Blosc chunk is damaged";

  private Blosc() {}

  static byte[] unpack(byte[] packed, int size) {
    Require.that(packed.length >= HEADER_BYTES, DAMAGED);
    ByteBuffer in = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    int flags = packed[2] & 0xFF;
    int elementBytes = packed[3] & 0xFF;
    int blockBytes = in.getInt(8);
    Require.that(
        in.getInt(4) == size && elementBytes > 0 && blockBytes > 0 && blockBytes <= size, DAMAGED);
    if ((flags & COPIED) != 0) {
      return Arrays.copyOfRange(packed, HEADER_BYTES, packed.length);
    }
    byte[] bytes = new byte[size];
    for (int done = 0; done < size; done += blockBytes) {
      in.position(in.getInt(HEADER_BYTES + 4 * (done / blockBytes)));
      byte[] block = new byte[Math.min(blockBytes, size - done)];
      boolean split =
          (flags & NOT_SPLIT) == 0
              && block.length == blockBytes
              && elementBytes <= MAX_SPLITS
              && blockBytes / elementBytes >= MIN_SPLIT_BYTES;
      int partBytes = split ? blockBytes / elementBytes : block.length;
      for (int at = 0; at + partBytes <= block.length; at += partBytes) {
        byte[] part = new byte[Limits.length("a Blosc block", in.getInt(), in.remaining())];
        in.get(part);
        byte[] plain = part.length == partBytes ? part : decompress(flags >>> 5, part, partBytes);
        System.arraycopy(plain, 0, block, at, partBytes);
      }
      System.arraycopy(unshuffle(block, flags, elementBytes), 0, bytes, done, block.length);
    }
    return bytes;
  }

  private static byte[] unshuffle(byte[] block, int flags, int elementBytes) {
    if ((flags & BYTE_SHUFFLE) != 0) {
      return ChunkFilters.unshuffle(block, elementBytes);
    }
    // Bits are shuffled only where the elements come in whole eights.
    if ((flags & BIT_SHUFFLE) == 0 || block.length / elementBytes % 8 != 0) {
      return block;
    }
    byte[] bytes = block.clone();
    int eights = block.length / elementBytes / 8;
    for (int plane = 0; plane < elementBytes; plane++) {
      for (int group = 0; group < eights; group++) {
        long square = 0;
        for (int bit = 0; bit < 8; bit++) {
          square |= (block[(8 * plane + bit) * eights + group] & 0xFFL) << (8 * bit);
        }
        square = transpose(square);
        for (int i = 0; i < 8; i++) {
          bytes[(8 * group + i) * elementBytes + plane] = (byte) (square >>> (8 * i));
        }
      }
    }
    return bytes;
  }

  /** Mirrors 8×8 bits in their diagonal, by swapping squares of side 1, 2 and 4. */
  private static long transpose(long square) {
    return swap(
        swap(swap(square, 7, 0x00AA00AA00AA00AAL), 14, 0x0000CCCC0000CCCCL), 28, 0xF0F0F0F0L);
  }

  private static long swap(long bits, int distance, long mask) {
    long differing = (bits ^ (bits >>> distance)) & mask;
    return bits ^ differing ^ (differing << distance);
  }

  private static byte[] decompress(int codec, byte[] packed, int size) {
    return switch (codec) {
      case 0 -> bloscLz(packed, size);
      case 1 -> run(new Lz4Decompressor(), packed, size);
      case 2 -> run(new SnappyDecompressor(), packed, size);
      case 3 -> ChunkFilters.inflate(packed, size);
      case 4 -> run(new ZstdDecompressor(), packed, size);
      default -> throw new InputException("a Blosc chunk has the unknown codec " + codec);
    };
  }

  private static byte[] run(Decompressor decompressor, byte[] packed, int size) {
    byte[] bytes = new byte[size];
    Require.that(
        decompressor.decompress(packed, 0, packed.length, bytes, 0, size) == size, DAMAGED);
    return bytes;
  }

  /** Blosc's own codec. A control byte starts up to 32 literals, or else a match. */
  private static byte[] bloscLz(byte[] packed, int size) {
    ByteBuffer in = ByteBuffer.wrap(packed);
    ByteBuffer out = ByteBuffer.allocate(size);
    while (in.hasRemaining()) {
      int control = in.position() == 0 ? in.get() & 31 : in.get() & 0xFF;
      if (control < 32) {
        out.put(packed, in.position(), control + 1);
        in.position(in.position() + control + 1);
        continue;
      }
      int length = (control >>> 5) + 2;
      for (int more = length == 9 ? 255 : 0; more == 255 && length <= size; length += more) {
        more = in.get() & 0xFF;
      }
      int distance = (control & 31) << 8 | (in.get() & 0xFF);
      // The longest short distance says that a long one follows.
      distance += distance == 0x1FFF ? in.getChar() + 1 : 1;
      for (; length > 0; length--) {
        out.put(out.get(out.position() - distance));
      }
    }
    Require.that(!out.hasRemaining(), DAMAGED);
    return out.array();
  }
}
