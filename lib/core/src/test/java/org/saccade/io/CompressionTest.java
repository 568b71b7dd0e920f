package org.saccade.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.saccade.base.InputException;

class CompressionTest {
  @ParameterizedTest
  @EnumSource(Compression.class)
  void unpacksWhatItPacked(Compression compression) throws IOException {
    byte[] bytes = new byte[100_000];
    Random random = new Random(1);
    for (int i = 0; i < bytes.length; i += 1 + random.nextInt(40)) {
      bytes[i] = (byte) random.nextInt();
    }
    assertThat(compression.unpack(compression.pack(bytes))).isEqualTo(bytes);
    assertThat(compression.unpack(compression.pack(bytes), bytes.length)).isEqualTo(bytes);
    assertThatThrownBy(() -> compression.unpack(compression.pack(bytes), 99_999))
        .isInstanceOf(InputException.class);
  }

  @Test
  void refusesARatioPastTheLimit() throws IOException {
    byte[] packed = Compression.ZSTD.pack(new byte[17 << 20]);
    assertThatThrownBy(() -> Compression.ZSTD.unpack(packed)).hasMessageContaining("limit");
    assertThatThrownBy(() -> Compression.ZSTD.unpack(packed, 1L << 40))
        .hasMessageContaining("limit");
  }
}
