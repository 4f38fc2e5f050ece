/** The signer. Start at {@link org.vesper.stir.sign.CallSigner}. */
@NullMarked
package org.vesper.stir.sign;

import org.jspecify.annotations.NullMarked;
