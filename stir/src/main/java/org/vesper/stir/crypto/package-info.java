/** P-256 keys, hashes and compact JWS. */
@NullMarked
package org.vesper.stir.crypto;

import org.jspecify.annotations.NullMarked;
