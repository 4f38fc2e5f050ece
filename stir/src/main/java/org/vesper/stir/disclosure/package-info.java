/** Telling one relying party the value of a private claim. */
@NullMarked
package org.vesper.stir.disclosure;

import org.jspecify.annotations.NullMarked;
