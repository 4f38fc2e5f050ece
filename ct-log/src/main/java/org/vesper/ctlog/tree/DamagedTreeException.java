package org.vesper.ctlog.tree;

/** The stored tree is not the one that was signed. */
final class DamagedTreeException extends IllegalStateException {
    DamagedTreeException(String finding) {
        super("The stored tree is damaged: " + finding + ".");
    }
}
