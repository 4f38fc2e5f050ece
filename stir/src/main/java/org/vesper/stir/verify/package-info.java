/** The verifier. Start at {@link org.vesper.stir.verify.CallVerifier}. */
@NullMarked
package org.vesper.stir.verify;

import org.jspecify.annotations.NullMarked;
