/** Claim constraints and the three privacy modes. */
@NullMarked
package org.vesper.stir.constraint;

import org.jspecify.annotations.NullMarked;
