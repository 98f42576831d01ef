/** What the dialogs share: fields, sections, column pickers and their stored forms. */
@NullMarked
package org.backshift.knime.dialog;

import org.jspecify.annotations.NullMarked;
