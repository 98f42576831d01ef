package org.knime.core.webui.page;

import java.util.function.Supplier;

public class Page {
  public interface StringSupplier extends Supplier<String> {}

  public interface RequireFromFileOrString {
    RequireRelativePath fromString(StringSupplier content);
  }

  public interface RequireRelativePath {
    Page relativePath(String path);
  }

  public static native RequireFromFileOrString create();
}
