package org.backshift.cli.csv;

import java.nio.charset.Charset;
import org.backshift.estimators.InputException;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a file. Whatever is null is found from the file.
 *
 * @param encoding the code page, if the file is not Unicode
 * @param headerLine the line that names the columns, counted from 1
 */
public record CsvOptions(
    @Nullable Charset encoding,
    @Nullable Character delimiter,
    @Nullable DecimalMark decimal,
    @Nullable DateOrder dateOrder,
    @Nullable Integer headerLine) {
  /** Which comes first in a date such as 01/02/2024. */
  public enum DateOrder {
    DMY,
    MDY
  }

  public CsvOptions {
    if (headerLine != null && headerLine < 1) {
      throw new InputException("--header-line is " + headerLine + ". Lines are counted from 1.");
    }
    if (delimiter != null && "\"\r\n".indexOf(delimiter) >= 0) {
      throw new InputException("A quote or a line break cannot be the --delimiter.");
    }
  }

  /** Finds all but the code page from the file. */
  public static CsvOptions encodedIn(@Nullable Charset encoding) {
    return new CsvOptions(encoding, null, null, null, null);
  }
}
