/** Bytes, DER, PEM and JSON, read strictly. */
@NullMarked
package org.vesper.stir.encoding;

import org.jspecify.annotations.NullMarked;
