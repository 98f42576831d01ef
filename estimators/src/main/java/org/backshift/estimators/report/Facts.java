package org.backshift.estimators.report;

import java.util.List;

/** A strip of key figures. */
record Facts(List<String> labels, List<String> values) implements Block {}
