package org.backshift.estimators.report;

/** A paragraph under a heading. */
record Note(String title, String text) implements Block {}
