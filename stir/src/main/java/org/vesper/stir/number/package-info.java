/** Telephone numbers as calls and certificates give them. */
@NullMarked
package org.vesper.stir.number;

import org.jspecify.annotations.NullMarked;
