/** Writes the workflows in examples/, and runs them. */
package org.backshift.knime.inside.examples;
