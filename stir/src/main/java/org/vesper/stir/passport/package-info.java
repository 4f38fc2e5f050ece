/** The syntax of Identity headers, PASSporTs and their claims. */
@NullMarked
package org.vesper.stir.passport;

import org.jspecify.annotations.NullMarked;
