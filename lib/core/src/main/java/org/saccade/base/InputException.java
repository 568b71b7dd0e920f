package org.saccade.base;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/**
 * A fault in what the user gave: a file, a setting or an argument. The message is one line that
 * names the place, the cause and, where there is one, the remedy. The command line exits with 2.
 */
public class InputException extends IllegalArgumentException {
  /** A fault that {@code message} describes in full. */
  public InputException(String message) {
    super(message);
  }

  /** A fault that {@code message} describes in full, and that surfaced as {@code cause}. */
  public InputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** A failure to {@code verb} ("read", "write") a file, in the user's words. */
  public static InputException cannot(String verb, Path file, IOException cause) {
    return new InputException(file + ": cannot " + verb + " it: " + reason(cause), cause);
  }

  private static String reason(IOException e) {
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is a file, where a folder is needed";
    }
    String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
    return reason == null ? "the system gave no reason" : reason;
  }
}
