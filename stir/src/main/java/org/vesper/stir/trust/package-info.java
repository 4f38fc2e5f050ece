/** The trust list, and the authority tokens that are checked against it. */
@NullMarked
package org.vesper.stir.trust;

import org.jspecify.annotations.NullMarked;
