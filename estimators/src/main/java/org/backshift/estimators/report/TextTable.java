package org.backshift.estimators.report;

import java.util.List;

/** A small table of formatted cells. */
record TextTable(String title, String caption, List<String> header, List<List<String>> rows)
    implements Block {}
