package org.vesper.authservice.revision;

/** A row whose every change takes the next of {@link Revisions}. */
public interface Revised {
    long revision();
}
