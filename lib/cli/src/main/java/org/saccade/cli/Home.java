package org.saccade.cli;

import java.nio.file.Path;
import org.saccade.base.InputException;

/** The folder that Saccade runs from, which the launcher names. */
final class Home {
  private Home() {}

  static Path folder() {
    String home = System.getProperty("saccade.home");
    if (home == null) {
      throw new InputException("this command needs the launcher; start it as ./saccade");
    }
    return Path.of(home);
  }

  static Path resolve(String name) {
    return folder().resolve(name);
  }
}
