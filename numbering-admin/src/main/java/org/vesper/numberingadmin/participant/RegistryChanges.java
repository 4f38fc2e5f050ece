package org.vesper.numberingadmin.participant;

import java.util.function.Supplier;

/** Changes what the trust list is made from. The change and the new list commit together, or neither does. */
public interface RegistryChanges {
    <T> T publishing(Supplier<T> change);
}
