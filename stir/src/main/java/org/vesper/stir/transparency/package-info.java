/** Certificate transparency (RFC 6962): SCTs, tree heads and Merkle proofs. */
@NullMarked
package org.vesper.stir.transparency;

import org.jspecify.annotations.NullMarked;
