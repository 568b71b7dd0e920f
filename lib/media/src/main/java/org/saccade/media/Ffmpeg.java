package org.saccade.media;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_QUIET;
import static org.bytedeco.ffmpeg.global.avutil.av_dict_set;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;

import java.nio.file.Path;
import java.util.Map;
import org.bytedeco.ffmpeg.avutil.AVDictionary;

/** What reading and writing share. */
final class Ffmpeg {
  private Ffmpeg() {}

  /** Loads FFmpeg, and keeps it from writing to standard error. */
  static void load() {
    av_log_set_level(AV_LOG_QUIET);
  }

  /** A name that FFmpeg cannot take for one of its other protocols. */
  static String url(Path file) {
    return "file:" + file.toAbsolutePath();
  }

  /** FFmpeg's words for an error code. */
  static String describe(int code) {
    byte[] text = new byte[256];
    av_strerror(code, text, text.length);
    return new String(text, UTF_8).trim();
  }

  /** Settings for a call, which the caller frees. */
  static AVDictionary dictionary(Map<String, String> settings) {
    AVDictionary dictionary = new AVDictionary(null);
    settings.forEach((key, value) -> av_dict_set(dictionary, key, value, 0));
    return dictionary;
  }
}
