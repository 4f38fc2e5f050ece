package org.vesper.ctlog.tree;

/** The log has lost entries that it had signed. Any further signature could fork it. */
final class FrozenLogException extends IllegalStateException {
    FrozenLogException(String reason) {
        super("The log is read-only for good. " + reason + " Start a new log, with a new key.");
    }
}
