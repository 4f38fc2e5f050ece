/** STIR certificates: their extensions, their making, and paths to a root. */
@NullMarked
package org.vesper.stir.certificate;

import org.jspecify.annotations.NullMarked;
